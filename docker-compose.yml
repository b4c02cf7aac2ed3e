# Needs SECRET_KEY, POSTGRES_PASSWORD and SLOTWISE_URL in .env. See docs/deployment.md.
name: slotwise

x-slotwise: &slotwise
  build: .
  init: true
  restart: unless-stopped
  volumes:
    - data:/data
  environment:
    SECRET_KEY: ${SECRET_KEY:?Put a long random SECRET_KEY in .env}
    SLOTWISE_URL: ${SLOTWISE_URL:?Put the site's public address in .env as SLOTWISE_URL}
    DATABASE_URL: postgres://slotwise:${POSTGRES_PASSWORD:?Put a POSTGRES_PASSWORD in .env}@postgres/slotwise
    REDIS_URL: redis://redis:6379/0
    EMAIL_URL: ${EMAIL_URL:-}
    SLOTWISE_FROM_EMAIL: ${SLOTWISE_FROM_EMAIL:-}
    SLOTWISE_MAILS_A_MINUTE: ${SLOTWISE_MAILS_A_MINUTE:-}
    SLOTWISE_PROXIES: ${SLOTWISE_PROXIES:-1}
    SLOTWISE_OPEN_SIGN_UP: ${SLOTWISE_OPEN_SIGN_UP:-}
    SLOTWISE_MAX_SOLVE_SECONDS: ${SLOTWISE_MAX_SOLVE_SECONDS:-}
    SLOTWISE_MAX_SOLVE_MEGABYTES: ${SLOTWISE_MAX_SOLVE_MEGABYTES:-}
    SLOTWISE_MAX_ACTIVE_SOLVES: ${SLOTWISE_MAX_ACTIVE_SOLVES:-}
    SLOTWISE_MAX_DAILY_SOLVES: ${SLOTWISE_MAX_DAILY_SOLVES:-}
    SLOTWISE_LOST_AFTER_SECONDS: ${SLOTWISE_LOST_AFTER_SECONDS:-}
    SLOTWISE_SENTENCE_MODEL: ${SLOTWISE_SENTENCE_MODEL:-}
    SLOTWISE_SOLVER_NICENESS: ${SLOTWISE_SOLVER_NICENESS:-}

x-worker: &worker
  <<: *slotwise
  depends_on:
    site:
      condition: service_healthy
  # Time to save a solve's best answer, or to finish an import.
  stop_grace_period: 60s

x-worker-check: &worker-check
  interval: 60s
  timeout: 30s
  start_period: 60s

services:
  site:
    <<: *slotwise
    command: [slotwise, serve, --host, 0.0.0.0]
    ports:
      - 127.0.0.1:${PORT:-8000}:8000
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_healthy
    healthcheck:
      test: [CMD, slotwise, health, site]
      interval: 15s
      timeout: 10s
      start_period: 60s

  solves:
    <<: *worker
    command: [slotwise, worker, solves]
    # Niceness has no effect between containers. The others have 1024, so a solve gets what they leave.
    cpu_shares: 16
    healthcheck:
      <<: *worker-check
      test: [CMD, slotwise, health, solves]

  chores:
    <<: *worker
    command: [slotwise, worker, chores]
    healthcheck:
      <<: *worker-check
      test: [CMD, slotwise, health, chores]

  # With COMPOSE_PROFILES=tls in .env: gets and renews a certificate for SLOTWISE_URL, and passes requests to the site.
  proxy:
    image: caddy:2
    profiles: [tls]
    restart: unless-stopped
    ports: ["80:80", "443:443", "443:443/udp"]
    configs:
      - source: caddyfile
        target: /etc/caddy/Caddyfile
    volumes:
      - certificates:/data
    depends_on: [site]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: slotwise
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put a POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, slotwise]
      interval: 5s
      retries: 12

  # Redis needs no volume: the database knows every task, and lost messages are sent again.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 12

configs:
  caddyfile:
    # Personal links act as passwords, so addresses are cut from the proxy's error log.
    content: |
      {
        log {
          format filter {
            wrap console
            fields {
              request>uri delete
              request>headers delete
            }
          }
        }
      }
      ${SLOTWISE_URL} {
        encode gzip
        reverse_proxy site:8000
      }

volumes:
  certificates:
  data:
  postgres:
