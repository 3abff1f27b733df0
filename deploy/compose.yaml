# The four roles, PostgreSQL, RabbitMQ and a trace viewer. docs/operations.md shows how to make the secrets.
name: hivpipe

x-environment: &environment
  HIVPIPE_DATABASE: postgres://hivpipe:${POSTGRES_PASSWORD:?Set it in deploy/.env}@postgres/hivpipe
  HIVPIPE_BROKER: amqp://hivpipe:${RABBITMQ_PASSWORD:?Set it in deploy/.env}@rabbitmq/
  HIVPIPE_KEY: ${HIVPIPE_KEY:-}
  HIVPIPE_OLD_KEY: ${HIVPIPE_OLD_KEY:-}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://jaeger:4317
  # Jaeger takes traces only.
  OTEL_METRICS_EXPORTER: none
  OTEL_LOGS_EXPORTER: none

x-role: &role
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment: *environment
  depends_on: [postgres, rabbitmq, jaeger]
  restart: unless-stopped
  stop_grace_period: 330s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  ingest:
    <<: *role
    command: [serve, --role, ingest, --urls, "http://0.0.0.0:8080", --studies, /studies]
    environment:
      <<: *environment
      HIVPIPE_TOKEN: ${HIVPIPE_TOKEN:?Set it in deploy/.env}
      HIVPIPE_NOTIFY: ${HIVPIPE_NOTIFY:-}
    volumes: ["${STUDIES:-./studies}:/studies:ro"]
    ports: ["127.0.0.1:8080:8080"]

  rr:
    <<: *role
    command: [serve, --role, rr]

  rds:
    <<: *role
    command: [serve, --role, rds]

  sae:
    <<: *role
    command: [serve, --role, sae]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: hivpipe
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in deploy/.env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    restart: unless-stopped

  rabbitmq:
    # RabbitMQ cannot skip a minor version, nor go back one, with the data that it has. See "Upgrade" in docs/operations.md.
    image: rabbitmq:${RABBITMQ_VERSION:-4.2}
    # RabbitMQ files its queues under its host's name, which must therefore not change.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: hivpipe
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?Set it in deploy/.env}
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
    restart: unless-stopped

  jaeger:
    image: jaegertracing/jaeger:2.5.0
    ports: ["127.0.0.1:16686:16686"]
    restart: unless-stopped

volumes:
  postgres:
  rabbitmq:
