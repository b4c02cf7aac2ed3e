FROM python:3.12-slim

ENV PYTHONUNBUFFERED=1 SLOTWISE_DATA=/data PORT=8000

# The PDF booklet takes fonts for other scripts than Latin, Greek, Cyrillic and Hebrew from the system.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends fonts-noto-core fonts-noto-cjk \
    && rm -r /var/lib/apt/lists/*

COPY pyproject.toml constraints.txt README.md LICENSE /source/
COPY conference /source/conference
COPY scheduling /source/scheduling
COPY templates /source/templates
COPY static /source/static
RUN pip install --no-cache-dir --constraint /source/constraints.txt /source \
    && rm -r /source \
    && useradd --system --uid 10001 slotwise \
    && install --directory --owner slotwise --mode 700 /data

USER slotwise
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["slotwise", "serve", "--host", "0.0.0.0"]
