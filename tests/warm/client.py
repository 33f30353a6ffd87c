"""Stands in for the `verify` command, which the server at the given path then runs.

The command gets this process's arguments, folder, variables, streams and signals.
"""

import json
import os
import signal
import socket
import sys

with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as server:
    server.connect(sys.argv[1])
    message = json.dumps([sys.argv[2:], os.getcwd(), dict(os.environ)])  # noqa: PTH109
    socket.send_fds(server, [message.encode()], [0, 1, 2])
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda number, _: server.send(bytes([number])))
    sys.exit(int(server.recv(16)))
