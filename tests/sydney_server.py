"""A made-up file with the Sydney data's columns, served on loopback."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pandas as pd
from helpers import ROOT

from solar.replication.tidy import read_yaml


def made_up_sydney():
    """200 rows. One lacks a value, and two more have a zero."""
    names = list(read_yaml(ROOT / "config/published.yaml")["table4"]["marks"])
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.uniform(1, 9, (200, 57)).round(2), columns=names)
    frame["FinalResultEventPrice"] = (9 * frame.Bedrooms + 5 * frame.Baths + rng.normal(size=200)).round(2)
    frame.loc[0, "Beach"], frame.loc[1:2, "Parking"] = np.nan, 0
    return frame.to_csv().encode()


@contextmanager
def serving(content):
    """Yield (address, state). ``state["mode"]`` is "good", "truncated", "altered" or "404"."""
    state = {"mode": "good", "requests": 0}

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            state["requests"] += 1
            self.send_response(404 if state["mode"] == "404" else 200)
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            self.wfile.write(
                {"truncated": content[:999], "altered": content.swapcase()}.get(state["mode"], content)
            )

        def log_message(self, *args):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/Data2010.csv", state
        finally:
            server.shutdown()
