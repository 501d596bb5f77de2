package hypertrail.testkit;

import static hypertrail.testkit.TransportContract.assertBreaks;
import static hypertrail.testkit.TransportContract.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Transport;
import hypertrail.testkit.TransportContract.Feature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.DynamicTest;

/** A transport carries what it is given, once, and adds no policy of its own. */
final class HttpChecks {
    private static final String CHUNKED = "Transfer-Encoding: chunked";

    private final TransportContract contract;

    HttpChecks(TransportContract contract) {
        this.contract = contract;
    }

    Stream<DynamicTest> all() {
        return Stream.of(
                contract.test("sends the target and headers as given", this::request),
                contract.test("gives the status and every header line", this::response),
                contract.test(
                        "sends a body with each method that takes one",
                        server -> bodies(server, "POST", "PUT", "PATCH", "DELETE")),
                contract.test("sends any method", server -> bodies(server, "REPORT"), Feature.ANY_METHOD),
                contract.test("sends a POST with no body", this::emptyPost),
                contract.test("reads no body after HEAD or 204", this::bodiless),
                contract.test(
                        "reads no body after a 304 with a length",
                        server -> declaredBody(server, "GET", 304, "Content-Length: 9")),
                contract.test("reads no body after a chunked 304", server -> declaredBody(server, "GET", 304, CHUNKED)),
                contract.test(
                        "reads no body after a chunked HEAD", server -> declaredBody(server, "HEAD", 200, CHUNKED)),
                contract.test(
                        "waits for no body after a 204 with a length",
                        server -> malformed204(server, "Content-Length: 9")),
                contract.test("waits for no body after a chunked 204", server -> malformed204(server, CHUNKED)),
                contract.test("reads chunked bodies and those ended by closing", this::framing),
                contract.test("reads 100 KB of headers", this::largeHeaders),
                contract.test("reads past early hints, and takes no interim status for the answer", this::interim),
                contract.test("leaves redirects, retries and challenges to the client", this::noFollowUps),
                contract.test("keeps no cookies", this::noCookies),
                contract.test("unpacks nothing", this::noUnpacking, Feature.PACKED_RESPONSE_BODY),
                contract.test("gives a gzip body with headers that are true of it", this::gzip),
                contract.test("never repeats a write on a connection that broke", this::noRepeat),
                contract.test("fails with an IOException when nobody listens", this::refused));
    }

    private void request(Listening server) throws IOException {
        String target = "/a%2Fb;v=1/%7Bx%7D?q=a%26b+c&y=1,2&empty=";
        contract.transport()
                .send(Request.of("GET", server.url(target + "#part"))
                        .withHeaders(Headers.of("X-One", "{1}", "X-Two", "a", "X-Two", "b")));
        Peer.Head head = server.accept().head();
        assertEquals("GET " + target + " HTTP/1.1", head.line());
        assertEquals("127.0.0.1:" + server.port(), head.headers().get("host"));
        assertEquals("{1}", head.headers().get("x-one"));
        assertEquals("a|b", head.headers().getOrDefault("x-two", "").replace(", ", "|"));
    }

    private void response(Listening server) throws IOException {
        CompletableFuture<Response> response = contract.transport().send(Request.of("GET", server.url("/")));
        Peer peer = server.accept();
        peer.head();
        peer.answer(404, "Zo\u00eb", "Link: <a>", "link: <b>");
        assertEquals(404, response.join().status());
        assertEquals(Set.of("<a>", "<b>"), Set.copyOf(response.join().headers().all("LINK")));
        assertEquals("Zo\u00eb", text(response));
    }

    private void bodies(Listening server, String... methods) throws IOException {
        for (String method : methods) {
            Request request = Request.of(method, server.url("/"))
                    .withHeader("Content-Type", "text/x-test")
                    .withBody(Body.of("Zo\u00eb"));
            CompletableFuture<Response> response = contract.transport().send(request);
            Peer peer = server.accept();
            Peer.Head head = peer.head();
            assertEquals(method + " / HTTP/1.1", head.line());
            assertEquals("text/x-test", head.headers().get("content-type"));
            assertEquals("4", head.headers().get("content-length"));
            assertEquals("Zo\u00eb", peer.body(head));
            peer.answer(200, "ok", "Connection: close");
            assertEquals("ok", text(response));
        }
    }

    private void emptyPost(Listening server) throws IOException {
        contract.transport().send(Request.of("POST", server.url("/")));
        assertEquals("0", server.accept().head().headers().get("content-length"));
    }

    private void bodiless(Listening server) throws IOException {
        Transport transport = contract.transport();
        CompletableFuture<Response> head = transport.send(Request.of("HEAD", server.url("/")));
        Peer peer = server.accept();
        peer.head();
        peer.start(200, 1234);
        assertEquals("", text(head));

        CompletableFuture<Response> none = transport.send(Request.of("GET", server.url("/")));
        peer.head();
        peer.write("HTTP/1.1 204 No Content\r\n\r\n");
        assertEquals("", text(none));
    }

    /** RFC 9110 lets these answers carry the headers of the body that they leave out. The connection stays open. */
    private void declaredBody(Listening server, String method, int status, String header) throws IOException {
        CompletableFuture<Response> response = contract.transport().send(Request.of(method, server.url("/")));
        Peer peer = server.accept();
        peer.head();
        peer.write("HTTP/1.1 " + status + " Status\r\n" + header + "\r\n\r\n");
        assertEquals("", assertTimeoutPreemptively(Duration.ofSeconds(10), () -> text(response)));
    }

    /** A 204 must not declare a body, so a transport may refuse one that does. */
    private void malformed204(Listening server, String header) throws IOException {
        CompletableFuture<Response> response = contract.transport().send(Request.of("GET", server.url("/")));
        Peer peer = server.accept();
        peer.head();
        peer.write("HTTP/1.1 204 No Content\r\n" + header + "\r\n\r\n");
        assertTimeoutPreemptively(Duration.ofSeconds(10), () -> {
            if (response.handle((answer, refusal) -> refusal == null).get()) {
                assertEquals("", text(response));
            }
        });
    }

    private void framing(Listening server) throws IOException {
        Transport transport = contract.transport();
        CompletableFuture<Response> chunked = transport.send(Request.of("GET", server.url("/")));
        Peer peer = server.accept();
        peer.head();
        peer.write("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n1\r\nc\r\n0\r\n\r\n");
        assertEquals("abc", text(chunked));

        CompletableFuture<Response> closed = transport.send(Request.of("GET", server.url("/")));
        peer.head();
        peer.write("HTTP/1.0 200 OK\r\n\r\nto the end");
        peer.socket.close();
        assertEquals("to the end", text(closed));
    }

    private void largeHeaders(Listening server) throws IOException {
        CompletableFuture<Response> response = contract.transport().send(Request.of("GET", server.url("/")));
        Peer peer = server.accept();
        peer.head();
        peer.answer(200, "", "Link: " + "x".repeat(100_000));
        assertEquals(
                100_000, response.join().headers().first("Link").orElseThrow().length());
    }

    private void noFollowUps(Listening server) throws IOException {
        Transport transport = contract.transport();
        Peer peer = null;
        for (String method : List.of("GET", "DELETE")) {
            for (int status : List.of(301, 302, 303, 307, 401, 407, 408, 421, 429, 503)) {
                CompletableFuture<Response> response = transport.send(Request.of(method, server.url("/" + status)));
                peer = peer == null ? server.accept() : peer;
                assertEquals(method + " /" + status + " HTTP/1.1", peer.head().line());
                peer.answer(status, "no", "Location: /elsewhere", "Retry-After: 0");
                assertEquals(status, response.join().status());
                assertEquals("no", text(response));
            }
        }
    }

    private void interim(Listening server) throws IOException {
        for (int status : List.of(103, 102)) {
            CompletableFuture<Response> response = contract.transport().send(Request.of("GET", server.url("/")));
            Peer peer = server.accept();
            peer.head();
            peer.write("HTTP/1.1 " + status + " Interim\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok");
            // The status 102 is obsolete, so a transport may fail on it.
            if (status == 103
                    || response.handle((answer, error) -> error == null).join()) {
                assertEquals(200, response.join().status());
                assertEquals("ok", text(response));
            }
        }
    }

    private void noCookies(Listening server) throws IOException {
        Transport transport = contract.transport();
        Request request = Request.of("GET", server.url("/"));
        CompletableFuture<Response> response = transport.send(request);
        Peer peer = server.accept();
        peer.head();
        peer.answer(200, "ok", "Set-Cookie: a=1");
        assertEquals("ok", text(response));
        transport.send(request);
        assertFalse(peer.head().headers().containsKey("cookie"));
    }

    private void noUnpacking(Listening server) throws IOException {
        CompletableFuture<Response> response =
                contract.transport().send(Request.of("GET", server.url("/")).withHeader("Accept-Encoding", "gzip"));
        Peer peer = server.accept();
        peer.head();
        peer.answer(200, "as it is", "Content-Encoding: gzip");
        assertEquals("as it is", text(response));
    }

    private void gzip(Listening server) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write("text".getBytes(UTF_8));
        }
        CompletableFuture<Response> response =
                contract.transport().send(Request.of("GET", server.url("/")).withHeader("Accept-Encoding", "gzip"));
        Peer peer = server.accept();
        peer.head();
        peer.write("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nContent-Length: " + packed.size() + "\r\n\r\n");
        packed.writeTo(peer.out);
        peer.out.flush();
        InputStream body = response.join().body().inputStream();
        try (InputStream in =
                response.join().headers().first("Content-Encoding").isPresent() ? new GZIPInputStream(body) : body) {
            assertEquals("text", new String(in.readAllBytes(), UTF_8));
        }
    }

    private void noRepeat(Listening server) throws IOException {
        for (String method : List.of("POST", "PUT", "DELETE")) {
            Transport transport = contract.transport();
            CompletableFuture<Response> first = transport.send(Request.of("GET", server.url("/")));
            Peer peer = server.accept();
            peer.head();
            peer.answer(200, "warm");
            assertEquals("warm", text(first));

            CompletableFuture<Response> write = transport.send(
                    Request.of(method, server.url("/")).withBody(method.equals("DELETE") ? null : Body.of("x")));
            peer.body(peer.head());
            peer.socket.close();
            assertFalse(server.hasCaller(), method + " was sent again");
            assertBreaks(write);
        }
    }

    private void refused(Listening server) throws IOException {
        Url url = server.url("/");
        server.close();
        assertBreaks(contract.transport().send(Request.of("GET", url)));
    }
}
