# Only the services that store something get the database's password.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: tocsin
          env:
            - {name: TOCSIN_DATABASE_PASSWORD_FILE, value: /secrets/database/password}
          volumeMounts:
            - {name: database, mountPath: /secrets/database, readOnly: true}
      volumes:
        - {name: database, secret: {secretName: tocsin-database}}
