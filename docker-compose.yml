# Needs three secrets, in the environment or in a .env file here: see docs/deployment.md.
name: quaycrew

x-redis-url: &redis-url redis://:${QUAYCREW_REDIS_PASSWORD:?set it to a random hex string}@redis:6379/0

x-rules: &rules ${QUAYCREW_RULES_DIR:-./site-rules}:/rules:ro

x-confined: &confined
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  networks: [inside]
  logging:
    driver: local

x-quaycrew: &quaycrew
  <<: *confined
  build: .
  user: "10001"
  init: true
  read_only: true
  tmpfs: [/tmp]

x-worker: &worker
  <<: *quaycrew
  environment:
    QUAYCREW_REDIS_URL: *redis-url
    QUAYCREW_RULES_DIR: /rules
    QUAYCREW_JOB_SECONDS: ${QUAYCREW_JOB_SECONDS:-}
    QUAYCREW_JOB_MEMORY_MB: ${QUAYCREW_JOB_MEMORY_MB:-}
    QUAYCREW_LOG_LEVEL: ${QUAYCREW_LOG_LEVEL:-}
  volumes:
    - *rules
  depends_on:
    redis: {condition: service_healthy}

x-health: &health
  interval: 10s
  timeout: 5s
  retries: 3
  start_period: 30s

services:
  gateway:
    <<: *quaycrew
    command: [quaycrew, gateway, --host, 0.0.0.0, --port, "8000"]
    environment:
      QUAYCREW_ADMIN_TOKEN: ${QUAYCREW_ADMIN_TOKEN:?set it to a random hex string}
      QUAYCREW_DATABASE_URL: postgresql://quaycrew:${QUAYCREW_DATABASE_PASSWORD:?set it to a random hex string}@postgres:5432/quaycrew
      QUAYCREW_REDIS_URL: *redis-url
      QUAYCREW_RULES_DIR: /rules
      QUAYCREW_PROXIES: ${QUAYCREW_PROXIES:-}
      QUAYCREW_FAILED_SIGN_INS_A_MINUTE: ${QUAYCREW_FAILED_SIGN_INS_A_MINUTE:-}
      QUAYCREW_JOBS_PER_OFFICE: ${QUAYCREW_JOBS_PER_OFFICE:-}
      QUAYCREW_JOB_TRIES: ${QUAYCREW_JOB_TRIES:-}
      QUAYCREW_JOB_KEEP_DAYS: ${QUAYCREW_JOB_KEEP_DAYS:-}
      QUAYCREW_PUBLIC_URL: ${QUAYCREW_PUBLIC_URL:-}
      QUAYCREW_SMTP_URL: ${QUAYCREW_SMTP_URL:-}
      QUAYCREW_MAIL_FROM: ${QUAYCREW_MAIL_FROM:-}
      QUAYCREW_WEBHOOK_URL: ${QUAYCREW_WEBHOOK_URL:-}
      QUAYCREW_WEBHOOK_SECRET: ${QUAYCREW_WEBHOOK_SECRET:-}
      QUAYCREW_NOTICE_DELAY_SECONDS: ${QUAYCREW_NOTICE_DELAY_SECONDS:-}
      QUAYCREW_NOTICE_LANGUAGE: ${QUAYCREW_NOTICE_LANGUAGE:-}
      QUAYCREW_LOG_LEVEL: ${QUAYCREW_LOG_LEVEL:-}
    ports:
      - ${QUAYCREW_PUBLISH:-127.0.0.1:8000}:8000
    networks: [inside, outside]
    volumes:
      - backups:/data
      - *rules
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      <<: *health
      test:
        - CMD
        - python
        - -c
        - from urllib.request import *; build_opener(ProxyHandler({})).open('http://127.0.0.1:8000/healthz')

  solver_worker:
    <<: *worker
    command: [quaycrew, worker, solver]
    healthcheck:
      <<: *health
      test: [CMD, quaycrew, worker, solver, --health]

  explainer_worker:
    <<: *worker
    command: [quaycrew, worker, explainer]
    healthcheck:
      <<: *health
      test: [CMD, quaycrew, worker, explainer, --health]

  redis:
    <<: *confined
    image: redis:7.4-alpine
    user: redis
    command: [redis-server, --appendonly, "yes", --save, "", --requirepass, "${QUAYCREW_REDIS_PASSWORD:?}"]
    environment:
      REDISCLI_AUTH: ${QUAYCREW_REDIS_PASSWORD:?}
    volumes:
      - redis:/data
    healthcheck:
      <<: *health
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]

  postgres:
    <<: *confined
    image: postgres:15-alpine
    user: postgres
    environment:
      POSTGRES_USER: quaycrew
      POSTGRES_DB: quaycrew
      POSTGRES_PASSWORD: ${QUAYCREW_DATABASE_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      <<: *health
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, quaycrew]

networks:
  inside:
    internal: true
  outside:

volumes:
  backups:
  postgres:
  redis:
