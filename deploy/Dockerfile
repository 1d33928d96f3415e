# One image for every service and command. Build it from the repository's root:
#   docker build --file deploy/Dockerfile --tag tocsin:0.1.0 .

# The full image has a compiler, for a dependency with no wheel for this processor.
FROM python:3.11.14-bookworm AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY cli cli
COPY libs libs
COPY services services
RUN python -m venv /opt/tocsin \
    && /opt/tocsin/bin/pip install --no-cache-dir --constraint constraints.txt .
RUN /opt/tocsin/bin/tocsin model fetch /opt/tocsin/model

FROM python:3.11.14-slim-bookworm
# A new volume takes the owner of the folder on which it is mounted.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends espeak-ng \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home --home-dir /tmp tocsin \
    && install --directory --owner tocsin --group tocsin /maps /secrets/database /secrets/grafana
COPY --from=build /opt/tocsin /opt/tocsin
COPY --chown=10001:10001 deploy/make_secrets.py /opt/tocsin/make_secrets.py
ENV PATH=/opt/tocsin/bin:$PATH PYTHONUNBUFFERED=1 TOCSIN_MAP_DIR=/maps
ENV TOCSIN_MODEL_DIR=/opt/tocsin/model
USER 10001:10001
WORKDIR /tmp
EXPOSE 8000
CMD ["tocsin", "--help"]
