apiVersion: 1
providers:
  - name: Tocsin
    folder: Tocsin
    type: file
    disableDeletion: true
    options:
      path: /var/lib/grafana/dashboards
