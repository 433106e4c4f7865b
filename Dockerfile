ARG BASE_IMAGE=python:3.11-slim
FROM ${BASE_IMAGE}

WORKDIR /app
COPY requirements.txt .
# The libraries' own test suites, source maps and notebook widgets are dead weight here.
RUN python -m pip install --no-cache-dir -r requirements.txt \
    && site="$(python -c 'import numpy; print(numpy.__path__[0])')/.." \
    && find "$site/scipy" -type d -name tests -prune -exec rm -r {} + \
    && find "$site/dash" -name '*.map' -delete \
    && rm -rf "$site/plotly/labextension" "$site/plotly/package_data/widgetbundle.js"
COPY app.py .
COPY rotor_core rotor_core
COPY components components
COPY assets assets
RUN python -m compileall -q . && chmod -R a+rX .

# The workers already use every core, so the linear algebra in each keeps to one.
ENV HOST=0.0.0.0 PORT=8050 URL_PREFIX=/ OPENBLAS_NUM_THREADS=1 PYTHONUNBUFFERED=1
USER 10001:10001
EXPOSE 8050
HEALTHCHECK --interval=15s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ['PORT'])); c.request('GET', '/healthz'); assert c.getresponse().status == 200"]
CMD ["python", "app.py", "--all-cores"]
