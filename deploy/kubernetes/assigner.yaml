apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: assigner
  labels: {tocsin/database: "true"}
spec:
  replicas: 2
  serviceName: assigner
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: assigner}
  template:
    metadata:
      labels: {app.kubernetes.io/name: assigner}
    spec:
      containers:
        - name: tocsin
          command: [tocsin, run, assigner]
---
apiVersion: v1
kind: Service
metadata:
  name: assigner
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: assigner}
  ports:
    - {name: http, port: 8000, targetPort: http}
