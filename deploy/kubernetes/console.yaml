apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: console
  labels: {tocsin/database: "true"}
spec:
  replicas: 2
  serviceName: console
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: console}
  template:
    metadata:
      labels: {app.kubernetes.io/name: console}
    spec:
      containers:
        - name: tocsin
          command: [tocsin, run, console]
          env:
            - {name: TOCSIN_PUBLIC_URL, value: "https://console.example.org"}
---
apiVersion: v1
kind: Service
metadata:
  name: console
spec:
  selector: {app.kubernetes.io/name: console}
  ports:
    - {name: http, port: 8000, targetPort: http}
