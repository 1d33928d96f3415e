apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: dedup
  labels: {tocsin/database: "true"}
spec:
  replicas: 2
  serviceName: dedup
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: dedup}
  template:
    metadata:
      labels: {app.kubernetes.io/name: dedup}
    spec:
      containers:
        - name: tocsin
          command: [tocsin, run, dedup]
---
apiVersion: v1
kind: Service
metadata:
  name: dedup
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: dedup}
  ports:
    - {name: http, port: 8000, targetPort: http}
