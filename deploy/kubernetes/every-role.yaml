# What the four deployments share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  # Two versions must not share a database, so the old pods go before the new ones start.
  strategy:
    type: Recreate
  template:
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # A process waits up to five minutes for the jobs in hand.
      terminationGracePeriodSeconds: 330
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      volumes:
        - {name: tmp, emptyDir: {}}
      containers:
        - name: hivpipe
          image: hivpipe
          envFrom:
            - secretRef: {name: hivpipe}
          ports:
            - {name: http, containerPort: 8080}
          readinessProbe:
            httpGet: {path: /health, port: http}
            timeoutSeconds: 5
          # Not /health: a process waits for its database, and restarting it would only cut its jobs short.
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            initialDelaySeconds: 20
            timeoutSeconds: 10
            periodSeconds: 20
            # A hung process would not drain.
            terminationGracePeriodSeconds: 10
          resources:
            requests: {cpu: "1", memory: 512Mi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
