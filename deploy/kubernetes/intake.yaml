apiVersion: apps/v1
kind: Deployment
metadata:
  name: intake
  labels: {tocsin/database: "true"}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: intake}
  template:
    metadata:
      labels: {app.kubernetes.io/name: intake}
    spec:
      containers:
        - name: tocsin
          command: [tocsin, run, intake]
---
apiVersion: v1
kind: Service
metadata:
  name: intake
spec:
  selector: {app.kubernetes.io/name: intake}
  ports:
    - {name: http, port: 8000, targetPort: http}
