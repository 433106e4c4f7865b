# docker compose -f deploy/compose.yaml up --build, then open http://localhost:8080/rotor/
name: brownian-rotor

x-locked-down: &locked-down
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

services:
  rotor:
    <<: *locked-down
    build: ..
    environment:
      URL_PREFIX: /rotor/
    deploy:
      replicas: ${REPLICAS:-2}

  proxy:
    <<: *locked-down
    image: nginx:stable-alpine
    user: nginx
    tmpfs: [/tmp]
    ports: ["8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    depends_on:
      rotor:
        condition: service_healthy
        restart: true
