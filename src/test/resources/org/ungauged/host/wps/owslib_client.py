"""Lists, describes and executes the processes with OWSLib, and prints what it saw as JSON.

Usage: owslib_client.py SERVICE_URL TEST_DATA_FOLDER
"""

import base64
import contextlib
import json
import os
import sys
from pathlib import Path
from urllib.parse import urlparse

URL, DATA = sys.argv[1], Path(sys.argv[2])
SERVER = (urlparse(URL).hostname, urlparse(URL).port)


def only_the_server(event, arguments):
    """Stops any look-up or connection, before it is made, that is not for the server under test."""
    if event in ("socket.getaddrinfo", "socket.connect"):
        address = arguments[1] if event == "socket.connect" else arguments
        if tuple(address[:2]) != SERVER:
            # Not an exception, which OWSLib would swallow while polling.
            print(f"Refused to reach {address}", file=sys.stderr, flush=True)
            os._exit(3)


os.environ["no_proxy"] = "*"
sys.addaudithook(only_the_server)

from owslib.wps import ASYNC, SYNC, ComplexDataInput, WebProcessingService  # noqa: E402


def inline(file, mime_type):
    return ComplexDataInput((DATA / file).read_text(encoding="utf-8"), mimeType=mime_type)


def layer(name):
    return ComplexDataInput(f"http://geoserver/wfs?request=GetFeature&typeName={name}", mimeType="text/xml")


DESCRIPTORS = [("descriptors", "area_km2"), ("descriptors", "map_mm")]
RUNS = {
    "hydro:TopKriging": (
        "application/json",
        [("gauges", inline("gauges.geojson", "application/json")), ("value", "runoff_mm")],
    ),
    "hydro:AlongStream": (
        "application/json",
        [("gauges", inline("piedmont-gauges.csv", "text/csv")), ("crs", "EPSG:32632"), *DESCRIPTORS],
    ),
    "hydro:RegionalRegression": (
        "application/json",
        [("gauges", layer("gauges")), ("targets", layer("rivers")), *DESCRIPTORS],
    ),
    "hydro:RainfallHazard": (
        "image/tiff",
        [
            ("stations", layer("rain-stations")),
            ("maxima", inline("rain-maxima.csv", "text/csv")),
            ("dem", ComplexDataInput("http://geoserver/wcs?request=GetCoverage&coverageId=dem", mimeType="image/tiff")),
            ("duration", "24"),
            ("returnPeriod", "100"),
        ],
    ),
}


def execute(wps, identifier, mime_type, inputs, mode):
    """The result comes inline from a synchronous run, and by reference from a polled one."""
    outputs = [("result", mode == ASYNC, mime_type), ("report", False)]
    execution = wps.execute(identifier, inputs, output=outputs, mode=mode)
    seen = {"first": execution.status}
    while not execution.isComplete():
        execution.checkStatus(sleepSecs=0.05)
    seen.update(last=execution.status, errors=[error.text for error in execution.errors])
    if execution.isSucceeded():
        result, report = execution.processOutputs
        if mode == ASYNC:
            content = result.retrieveData()
        else:
            content = base64.b64decode(result.data[0]) if mime_type == "image/tiff" else result.data[0].encode()
        seen.update(result=base64.b64encode(content).decode(), report=json.loads(report.data[0]))
    return seen


def explore():
    wps = WebProcessingService(URL)
    seen = {"listed": [process.identifier for process in wps.processes]}
    for identifier, (mime_type, inputs) in RUNS.items():
        process = wps.describeprocess(identifier)
        seen[identifier] = {
            "inputs": {i.identifier: {"type": i.dataType, "allowed": i.allowedValues} for i in process.dataInputs},
            "outputs": [output.identifier for output in process.processOutputs],
            "direct": execute(wps, identifier, mime_type, inputs, SYNC),
            "polled": execute(wps, identifier, mime_type, inputs, ASYNC),
        }
    bad = [("gauges", layer("gauges")), ("descriptors", "no_such_column")]
    seen["refused"] = execute(wps, "hydro:RegionalRegression", "application/json", bad, ASYNC)
    return seen


# OWSLib prints the errors that it receives.
with contextlib.redirect_stdout(sys.stderr):
    findings = explore()
json.dump(findings, sys.stdout)
