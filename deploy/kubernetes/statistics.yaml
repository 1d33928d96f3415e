apiVersion: apps/v1
kind: Deployment
metadata:
  name: statistics
spec:
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: statistics}
  template:
    metadata:
      labels: {app.kubernetes.io/name: statistics}
    spec:
      containers:
        - name: tocsin
          command: [tocsin, run, statistics]
---
apiVersion: v1
kind: Service
metadata:
  name: statistics
spec:
  selector: {app.kubernetes.io/name: statistics}
  ports:
    - {name: http, port: 8000, targetPort: http}
