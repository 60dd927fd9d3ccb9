FROM python:3.12-slim AS build
COPY . /source
RUN python -m venv /opt/quaycrew && /opt/quaycrew/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.12-slim
# Only for `quaycrew up`, which would otherwise fetch a server at its first start.
RUN apt-get update && apt-get install -y --no-install-recommends redis-server && rm -r /var/lib/apt/lists/*
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /data --shell /usr/sbin/nologin quaycrew \
    && install -d -o quaycrew -g quaycrew -m 700 /data
COPY --from=build /opt/quaycrew /opt/quaycrew
ENV PATH=/opt/quaycrew/bin:$PATH QUAYCREW_DATA_DIR=/data PYTHONUNBUFFERED=1
USER 10001
WORKDIR /data
EXPOSE 8000
# Alone, the image runs everything. docker-compose.yml gives each container one service.
CMD ["quaycrew", "up", "--host", "0.0.0.0"]
