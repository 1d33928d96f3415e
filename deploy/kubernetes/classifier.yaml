apiVersion: apps/v1
kind: Deployment
metadata:
  name: classifier
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: classifier}
  template:
    metadata:
      labels: {app.kubernetes.io/name: classifier}
    spec:
      containers:
        - name: tocsin
          command: [tocsin, run, classifier]
---
apiVersion: v1
kind: Service
metadata:
  name: classifier
spec:
  selector: {app.kubernetes.io/name: classifier}
  ports:
    - {name: http, port: 8000, targetPort: http}
