apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: router
  labels: {tocsin/database: "true"}
spec:
  replicas: 2
  serviceName: router
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: router}
  template:
    metadata:
      labels: {app.kubernetes.io/name: router}
    spec:
      containers:
        - name: tocsin
          command: [tocsin, run, router]
---
apiVersion: v1
kind: Service
metadata:
  name: router
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: router}
  ports:
    - {name: http, port: 8000, targetPort: http}
