# A restarted pod keeps its name, and so gets its centres back at once.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: tocsin
          env:
            - name: TOCSIN_INSTANCE
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
