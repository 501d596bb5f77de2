package hypertrail.walker.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Headers;
import hypertrail.HypertrailException;
import hypertrail.http.Body;
import hypertrail.http.Exchange;
import hypertrail.http.Request;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One exchange in full, for people.
 *
 * @param answer the body of the response, or null if it was not read as a document
 */
public record Transcript(Exchange exchange, @Nullable JsonNode answer) {
    static final int LONGEST_BODY = 4000;

    /** A larger body is left out of the curl line, since a part of it would be another request. */
    private static final int LONGEST_CURL_BODY = 32_000;

    /** The request, the response and a curl line that repeats the request, with all secrets masked. */
    public String draw(Secrets secrets) {
        Request request = exchange.request();
        if (answer != null) {
            secrets.addJson(answer, false);
        }
        String url = secrets.mask(exchange.maskedUrl());
        String body = body(request, secrets);
        List<String> lines = new ArrayList<>();
        lines.add("> " + request.method() + " " + url);
        masked(request.headers(), secrets).forEach(header -> lines.add("> " + header));
        request.body()
                .ifPresent(sent -> lines.addAll(List.of(
                        ">",
                        "> "
                                + (body == null
                                        ? "(" + Messages.count(sent.length(), "byte") + ")"
                                        : Messages.shorten(body, LONGEST_BODY)))));
        lines.add("< " + (exchange.status() == 0 ? "no answer" : Messages.status(exchange.status())) + " in "
                + exchange.duration().toMillis() + " ms");
        masked(exchange.headers(), secrets).forEach(header -> lines.add("< " + header));
        if (answer != null && !answer.isNull()) {
            lines.addAll(List.of(
                    "<", "< " + Messages.shorten(secrets.mask(Json.text(Secrets.maskJson(answer))), LONGEST_BODY)));
        }
        return lines.stream().map(Messages::printable).collect(Collectors.joining("\n")) + "\n"
                + curl(request, url, body, secrets);
    }

    private static List<String> masked(Headers headers, Secrets secrets) {
        List<String> lines = new ArrayList<>();
        headers.forEach((name, value) -> lines.add(
                name + ": " + (Secrets.isSensitive(name) ? Secrets.MASK : secrets.mask(Secrets.maskForm(value)))));
        return lines;
    }

    /** The request's body as masked text, or null if it has none that is text. A multipart body holds files. */
    private static @Nullable String body(Request request, Secrets secrets) {
        byte[] bytes = request.body().flatMap(Body::bytes).orElse(null);
        if (bytes == null
                || bytes.length > LONGEST_CURL_BODY
                || request.headers().first("Content-Type").orElse("").startsWith("multipart/")) {
            return null;
        }
        String text = new String(bytes, UTF_8);
        if (!Arrays.equals(text.getBytes(UTF_8), bytes) || text.indexOf(0) >= 0) {
            return null;
        }
        try {
            JsonNode json = Json.parse(text);
            JsonNode masked = Secrets.maskJson(json);
            return secrets.mask(masked.equals(json) ? text : Json.write(masked));
        } catch (HypertrailException noJson) {
            return secrets.mask(Secrets.maskForm(text));
        }
    }

    private static String curl(Request request, String url, @Nullable String body, Secrets secrets) {
        StringJoiner curl = new StringJoiner(" ").add("curl --globoff");
        curl.add(request.method().equals("HEAD") ? "--head" : "-X " + quoted(request.method()));
        masked(request.headers().without("Accept-Encoding"), secrets)
                .forEach(header -> curl.add("-H " + quoted(header.replaceFirst("^([^:]*): $", "$1;"))));
        if (request.body().isPresent()) {
            curl.add(body == null ? "--data-binary @FILE-WITH-THE-BODY" : "--data-raw " + quoted(body));
        }
        return curl.add(quoted(url)).toString();
    }

    /**
     * One word for a shell. Text with control characters takes the form that spells out bytes. It has no quote inside,
     * so a shell that lacks this form still runs none of it.
     */
    private static String quoted(String text) {
        if (Messages.printable(text).equals(text)) {
            return "'" + text.replace("'", "'\\''") + "'";
        }
        StringBuilder word = new StringBuilder("$'");
        for (byte b : text.getBytes(UTF_8)) {
            boolean plain = b >= ' ' && b < 127 && b != '\'' && b != '\\';
            word.append(plain ? String.valueOf((char) b) : String.format("\\x%02x", b));
        }
        return word.append('\'').toString();
    }
}
