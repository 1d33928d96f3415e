# What every service's pod has.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    metadata:
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8000"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 20
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: tocsin
          image: tocsin
          envFrom:
            - configMapRef: {name: tocsin-settings}
          ports:
            - {name: http, containerPort: 8000}
          # A service rides out the loss of Kafka or PostgreSQL, so only readiness asks after them.
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 4
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: centre, mountPath: /centre, readOnly: true}
            - {name: kafka, mountPath: /secrets/kafka, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: centre, configMap: {name: tocsin-centre}}
        - {name: kafka, secret: {secretName: tocsin-kafka}}
