package hypertrail.oauth2;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.RawRequest;
import hypertrail.http.Response;
import hypertrail.http.Token;
import hypertrail.http.TokenSource;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** Asks a token endpoint, one request at a time, since a refresh token may be good for one use only. */
final class TokenEndpoint implements TokenSource {
    private static final int LARGEST_ANSWER = 1 << 20;

    private final Url url;
    private final Map<String, String> form;
    private final String clientId;
    private final @Nullable String secret;
    private final Consumer<String> onRefreshToken;
    private final String owner;
    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable String refreshToken;
    private long notBefore = System.nanoTime();

    TokenEndpoint(
            Url url,
            Map<String, String> form,
            String clientId,
            @Nullable String secret,
            @Nullable String refreshToken,
            Consumer<String> onRefreshToken) {
        this.url = url;
        this.form = form;
        this.clientId = clientId;
        this.secret = secret;
        this.refreshToken = refreshToken;
        this.onRefreshToken = onRefreshToken;
        this.owner = Stream.of(url, form, clientId, secret, refreshToken)
                .map(part -> encode(String.valueOf(part)))
                .collect(Collectors.joining(" "));
    }

    @Override
    public Optional<String> owner() {
        return Optional.of(owner);
    }

    @Override
    public Token next(Hypertrail http) {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new HypertrailException("Interrupted while waiting to ask for a token", e);
        }
        try (Response response = send(http);
                InputStream body = response.body().inputStream()) {
            String wait = response.headers().first("Retry-After").orElse("").strip();
            if (response.status() >= 400 && wait.matches("[0-9]{1,6}")) {
                notBefore = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.parseLong(wait));
            }
            return token(response.status(), parse(body.readNBytes(LARGEST_ANSWER)));
        } catch (IOException e) {
            throw new HypertrailException(endpoint() + " broke off its answer", e);
        } finally {
            lock.unlock();
        }
    }

    private Response send(Hypertrail http) {
        long left = notBefore - System.nanoTime();
        if (left > 0) {
            throw new HypertrailException(endpoint() + " has asked not to be called for another "
                    + (TimeUnit.NANOSECONDS.toSeconds(left) + 1) + " s");
        }
        Map<String, String> fields = new LinkedHashMap<>(form);
        if (refreshToken != null) {
            fields.put("refresh_token", refreshToken);
        }
        RawRequest request = http.request(url.toString())
                .followRedirects(false)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .header("Accept", "application/json");
        if (secret != null && !form.containsKey("client_secret")) {
            // RFC 6749, section 2.3.1, has both parts form-encoded first.
            request.basicAuth(encode(clientId), encode(secret));
        }
        return request.post(Body.of(fields.entrySet().stream()
                .map(field -> encode(field.getKey()) + "=" + encode(field.getValue()))
                .collect(Collectors.joining("&"))));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    private static JsonNode parse(byte[] bytes) {
        try {
            return JsonMapper.shared().readTree(bytes);
        } catch (JacksonException noJson) {
            return MissingNode.getInstance();
        }
    }

    private Token token(int status, JsonNode answer) {
        String access = answer.path("access_token").stringValue("");
        if (status / 100 != 2 || access.isBlank()) {
            String said = (answer.path("error").stringValue("") + " "
                            + answer.path("error_description").stringValue(""))
                    .strip();
            throw new HypertrailException(endpoint() + " answered " + status
                    + (said.isEmpty() ? " with no access token" : ": " + masked(said)));
        }
        String type = answer.path("token_type").stringValue("bearer");
        if (!type.equalsIgnoreCase("bearer")) {
            throw new HypertrailException(endpoint() + " gave a token of the type '" + masked(type)
                    + "', and only bearer tokens can be used");
        }
        String renewed = answer.path("refresh_token").stringValue("");
        if (refreshToken != null && !renewed.isEmpty() && !renewed.equals(refreshToken)) {
            refreshToken = renewed;
            try {
                onRefreshToken.accept(renewed);
            } catch (RuntimeException e) {
                throw new HypertrailException("The new refresh token could not be stored: " + masked(e.toString()));
            }
        }
        long seconds = answer.path("expires_in").asLong(0);
        return seconds > 0 ? Token.of(access, Duration.ofSeconds(seconds)) : Token.of(access);
    }

    private String endpoint() {
        return "POST " + url.origin() + url.path();
    }

    private String masked(String text) {
        String shown = text;
        String basic = secret == null
                ? null
                : Base64.getEncoder().encodeToString((encode(clientId) + ":" + encode(secret)).getBytes(UTF_8));
        for (String hidden : Arrays.asList(basic, secret, refreshToken)) {
            shown = hidden == null || hidden.isEmpty()
                    ? shown
                    : shown.replace(hidden, "***").replace(encode(hidden), "***");
        }
        return shown;
    }
}
