# Tocsin for one centre on one machine. See docs/deploying.md.
#   docker compose build secrets && docker compose up --detach
name: tocsin

x-lasting: &lasting
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging: {driver: local}

x-often: &often
  interval: 10s
  timeout: 10s
  retries: 3
  start_period: 90s

x-settings: &settings
  TOCSIN_HOST: 0.0.0.0
  TOCSIN_PORT: "8000"
  TOCSIN_KAFKA: kafka:9092
  TOCSIN_CENTRES: /centre/${CENTRE_FILE:-example.yaml}

x-stored-settings: &stored-settings
  <<: *settings
  TOCSIN_DATABASE: postgresql://tocsin@postgres:5432/tocsin
  TOCSIN_DATABASE_PASSWORD_FILE: /secrets/database/password
  TOCSIN_INSTANCE: compose

# The whole folder, since a centre file may name files beside it.
x-centre: &centre
  type: bind
  source: ${CENTRE_FOLDER:-./libs/common/tocsin_common/centre}
  target: /centre
  read_only: true
  bind: {create_host_path: false}

x-service: &service
  <<: *lasting
  image: tocsin:0.1.0
  pull_policy: never
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  stop_grace_period: 20s
  env_file: [{path: tocsin.env, required: false}]
  environment: *settings
  volumes: [*centre, "maps:/maps"]
  depends_on:
    kafka: {condition: service_healthy}
  healthcheck:
    <<: *often
    test:
      - CMD
      - python
      - -Ic
      - >-
        import http.client, sys;
        service = http.client.HTTPConnection("127.0.0.1:8000", timeout=8);
        service.request("GET", "/readyz");
        answer = service.getresponse();
        print(answer.read().decode());
        sys.exit(answer.status != 200)

x-stored-service: &stored-service
  <<: *service
  environment: *stored-settings
  volumes: [*centre, "maps:/maps", "database-secret:/secrets/database:ro"]
  depends_on:
    kafka: {condition: service_healthy}
    postgres: {condition: service_healthy}

services:
  secrets:
    image: tocsin:0.1.0
    pull_policy: never
    build: {context: ., dockerfile: deploy/Dockerfile}
    command:
      - python
      - /opt/tocsin/make_secrets.py
      - /secrets/database/password
      - /secrets/grafana/password
    restart: "no"
    network_mode: none
    read_only: true
    cap_drop: [ALL]
    volumes: ["database-secret:/secrets/database", "grafana-secret:/secrets/grafana"]

  kafka:
    <<: *lasting
    image: apache/kafka:4.4.0
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LISTENERS: INSIDE://:9092,OUTSIDE://:9094,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:9092,OUTSIDE://127.0.0.1:9094
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_MESSAGE_MAX_BYTES: "16777216"
      KAFKA_REPLICA_FETCH_MAX_BYTES: "16777216"
      # With no replica, only the disk keeps an acknowledged record through a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_LOG_ROLL_HOURS: "24"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS: "1000"
    ports: ["127.0.0.1:9094:9094"]
    volumes: ["kafka:/var/lib/kafka/data"]
    stop_grace_period: 60s
    healthcheck:
      <<: *often
      interval: 30s
      timeout: 25s
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:9092", --list]

  postgres:
    <<: *lasting
    image: postgres:18.6-bookworm
    # A failed statement's details and parameters can hold what a caller said.
    command: [postgres, --log_error_verbosity=terse, --log_min_error_statement=panic]
    environment:
      POSTGRES_USER: tocsin
      POSTGRES_DB: tocsin
      POSTGRES_PASSWORD_FILE: /secrets/database/password
      POSTGRES_INITDB_ARGS: >-
        --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
        --auth-host=scram-sha-256
    shm_size: 256mb
    # From release 18 the image keeps its data in a folder under this one, not in ./data.
    volumes: ["postgres:/var/lib/postgresql", "database-secret:/secrets/database:ro"]
    stop_grace_period: 60s
    depends_on:
      secrets: {condition: service_completed_successfully}
    healthcheck:
      <<: *often
      # By TCP, on which the server does not listen while it is first being set up.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tocsin]

  intake:
    <<: *stored-service
    command: [tocsin, run, intake]
    ports: ["127.0.0.1:8081:8000"]

  classifier:
    <<: *service
    command: [tocsin, run, classifier]
    environment:
      <<: *settings
      TOCSIN_INSTANCE: compose

  dedup:
    <<: *stored-service
    command: [tocsin, run, dedup]

  assigner:
    <<: *stored-service
    command: [tocsin, run, assigner]

  router:
    <<: *stored-service
    command: [tocsin, run, router]

  notifier:
    <<: *stored-service
    command: [tocsin, run, notifier]
    environment:
      <<: *stored-settings
      TOCSIN_PUBLIC_URL: ${NOTIFIER_URL:-http://127.0.0.1:8082}
    ports: ["127.0.0.1:8082:8000"]

  operations:
    <<: *stored-service
    command: [tocsin, run, operations]

  warner:
    <<: *stored-service
    command: [tocsin, run, warner]
    environment:
      <<: *stored-settings
      TOCSIN_PUBLIC_URL: ${WARNER_URL:-http://127.0.0.1:8089}
    ports: ["127.0.0.1:8089:8000"]

  console:
    <<: *stored-service
    command: [tocsin, run, console]
    environment:
      <<: *stored-settings
      TOCSIN_PUBLIC_URL: ${CONSOLE_URL:-http://127.0.0.1:8080}
    ports: ["127.0.0.1:8080:8000"]

  statistics:
    <<: *service
    command: [tocsin, run, statistics]

  prometheus:
    <<: *lasting
    image: prom/prometheus:v3.5.0
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=30d
    cap_drop: [ALL]
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./deploy/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    healthcheck:
      <<: *often
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]

  grafana:
    <<: *lasting
    image: grafana/grafana:12.4.10
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /secrets/grafana/password
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
    cap_drop: [ALL]
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - grafana:/var/lib/grafana
      - grafana-secret:/secrets/grafana:ro
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/var/lib/grafana/dashboards:ro
    depends_on:
      secrets: {condition: service_completed_successfully}
    healthcheck:
      <<: *often
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]

volumes:
  kafka:
  postgres:
  maps:
  prometheus:
  grafana:
  database-secret:
  grafana-secret:
