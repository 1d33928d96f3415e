apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: notifier
  labels: {tocsin/database: "true"}
spec:
  replicas: 2
  serviceName: notifier
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: notifier}
  template:
    metadata:
      labels: {app.kubernetes.io/name: notifier}
    spec:
      containers:
        - name: tocsin
          command: [tocsin, run, notifier]
          env:
            - {name: TOCSIN_PUBLIC_URL, value: "https://pages.example.org"}
---
apiVersion: v1
kind: Service
metadata:
  name: notifier
spec:
  selector: {app.kubernetes.io/name: notifier}
  ports:
    - {name: http, port: 8000, targetPort: http}
