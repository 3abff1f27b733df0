apiVersion: apps/v1
kind: Deployment
metadata:
  name: ingest
spec:
  replicas: 2
  selector:
    matchLabels: {app: hivpipe, role: ingest}
  template:
    metadata:
      labels: {app: hivpipe, role: ingest}
    spec:
      containers:
        - name: hivpipe
          args: [serve, --role, ingest, --urls, "http://0.0.0.0:8080"]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: rr
spec:
  replicas: 1
  selector:
    matchLabels: {app: hivpipe, role: rr}
  template:
    metadata:
      labels: {app: hivpipe, role: rr}
    spec:
      containers:
        - name: hivpipe
          args: [serve, --role, rr, --urls, "http://0.0.0.0:8080", --jobs, "1"]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: rds
spec:
  # scaling.yaml sets the replicas.
  selector:
    matchLabels: {app: hivpipe, role: rds}
  template:
    metadata:
      labels: {app: hivpipe, role: rds}
    spec:
      containers:
        - name: hivpipe
          args: [serve, --role, rds, --urls, "http://0.0.0.0:8080", --jobs, "1"]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sae
spec:
  replicas: 1
  selector:
    matchLabels: {app: hivpipe, role: sae}
  template:
    metadata:
      labels: {app: hivpipe, role: sae}
    spec:
      containers:
        - name: hivpipe
          args: [serve, --role, sae, --urls, "http://0.0.0.0:8080", --jobs, "1"]
---
apiVersion: v1
kind: Service
metadata:
  name: hivpipe
spec:
  selector: {app: hivpipe, role: ingest}
  # The study form keeps a person's files in one replica's memory.
  sessionAffinity: ClientIP
  ports:
    - {name: http, port: 80, targetPort: http}
