import socket

from aiosmtpd.controller import Controller


class MailServer:
    """A real SMTP server on loopback. `replies` are given in turn in place of accepting a message."""

    def __init__(self, **options):
        """`options` are those of aiosmtpd's controller, such as a TLS context or an authenticator."""
        self.options, self.connections = options, set()
        self.received, self.replies, self._controller = [], [], None
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]

    async def handle_DATA(self, server, session, envelope):
        self.connections.add(session)
        reply = self.replies.pop(0) if self.replies else "250 OK"
        if reply in ("250 OK", "hang up"):
            self.received.append(envelope)
        if reply == "hang up":
            server.transport.abort()
        return reply

    def start(self):
        self._controller = Controller(self, hostname="127.0.0.1", port=self.port, ready_timeout=60, **self.options)
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
        self._controller = None
