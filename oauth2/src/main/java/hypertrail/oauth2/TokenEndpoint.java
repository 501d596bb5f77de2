package hypertrail.oauth2;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.RawRequest;
import hypertrail.http.Response;
import hypertrail.http.Token;
import hypertrail.http.TokenSource;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** Asks a token endpoint, one request at a time, since a refresh token may be good for one use only. */
final class TokenEndpoint implements TokenSource {
    private static final int LARGEST_ANSWER = 1 << 20;
    private static final Set<Integer> TRANSIENT = Set.of(429, 502, 503, 504);

    /** Servers give bearer tokens many names. These types need a proof with each request, or are no access tokens. */
    private static final Set<String> NOT_BEARER = Set.of("mac", "dpop", "pop", "n_a");

    /** One try. The status is 0 if the connection failed. */
    private record Answer(
            int status,
            JsonNode json,
            Duration retryAfter,
            @Nullable HypertrailException broken) {}

    private final Url url;
    private final Map<String, String> form;
    private final String clientId;
    private final @Nullable String secret;
    private final Consumer<String> onRefreshToken;
    private final String owner;
    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable String refreshToken;
    private long notBefore = System.nanoTime();

    /** Why the endpoint is not asked before that time, and how many refusals there have been in a row. */
    private String pauseReason = "";

    private int refusals;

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
            try {
                return token(askWithRetries(http));
            } finally {
                lock.unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new HypertrailException("Interrupted while waiting to ask for a token", e);
        }
    }

    private Answer askWithRetries(Hypertrail http) throws InterruptedException {
        long left = notBefore - System.nanoTime();
        if (left > 0) {
            throw new HypertrailException(
                    pauseReason + " for another " + (TimeUnit.NANOSECONDS.toSeconds(left) + 1) + " s");
        }
        for (int retries = 0; ; retries++) {
            Answer answer = ask(http);
            if (!answer.retryAfter.isZero()) {
                pause(answer.retryAfter, endpoint() + " has asked not to be called");
            }
            if (!mayBeRetried(answer)
                    || retries >= http.settings().retries()
                    || answer.retryAfter.compareTo(http.settings().maxRetryAfter()) > 0) {
                return answer;
            }
            long backoff = ThreadLocalRandom.current().nextLong(50, 150) << Math.min(retries, 6);
            Thread.sleep(Math.max(backoff, answer.retryAfter.toMillis() + 1));
        }
    }

    private void pause(Duration time, String reason) {
        notBefore = System.nanoTime() + time.toNanos();
        pauseReason = reason;
    }

    /** A server may revoke all tokens when a refresh token comes twice, so that is sent again only if it is surely unspent. */
    private boolean mayBeRetried(Answer answer) {
        if (refreshToken != null) {
            return answer.status == 429 || isCausedBy(answer, ConnectException.class);
        }
        return TRANSIENT.contains(answer.status)
                || (isCausedBy(answer, IOException.class)
                        && !isCausedBy(answer, UnknownHostException.class)
                        && !isCausedBy(answer, SocketTimeoutException.class)
                        && !isCausedBy(answer, SSLHandshakeException.class));
    }

    private static boolean isCausedBy(Answer answer, Class<? extends Throwable> type) {
        return Stream.<Throwable>iterate(answer.broken, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .anyMatch(type::isInstance);
    }

    private Answer ask(Hypertrail http) {
        HypertrailException broken;
        try (Response response = send(http);
                InputStream body = response.body().inputStream()) {
            Duration wait = response.status() >= 400 ? retryAfter(response.headers()) : Duration.ZERO;
            return new Answer(response.status(), parse(body.readNBytes(LARGEST_ANSWER)), wait, null);
        } catch (IOException e) {
            broken = new HypertrailException(endpoint() + " broke off its answer", e);
        } catch (RequestException e) {
            broken = e;
        }
        return new Answer(0, MissingNode.getInstance(), Duration.ZERO, broken);
    }

    private static Duration retryAfter(Headers headers) {
        String seconds = headers.first("Retry-After").orElse("").strip();
        if (seconds.matches("[0-9]{1,6}")) {
            return Duration.ofSeconds(Long.parseLong(seconds));
        }
        Instant now = headers.date("Date").orElseGet(Instant::now);
        return headers.date("Retry-After")
                .filter(date -> date.isAfter(now) && date.isBefore(now.plusSeconds(1_000_000)))
                .map(date -> Duration.between(now, date))
                .orElse(Duration.ZERO);
    }

    private Response send(Hypertrail http) {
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

    /** The same request would fail again or spend a token twice, so the endpoint is left alone for a time that doubles. */
    private void backOff(Answer answer, String failure) {
        if (answer.retryAfter.isZero()) {
            pause(
                    Duration.ofSeconds(1L << Math.min(refusals++, 6)),
                    failure.replaceFirst("\\.?$", ".") + " It is not asked again");
        }
    }

    private HypertrailException refusal(Answer answer) {
        String error = answer.json.path("error").stringValue("");
        String said = (error + " " + answer.json.path("error_description").stringValue("")).strip();
        String message = endpoint() + " answered " + answer.status
                + (said.isEmpty() ? " with no access token" : ": " + masked(said));
        if (secret != null
                && !form.containsKey("client_secret")
                && (answer.status == 401 || error.equals("invalid_client"))) {
            message += ". If the secret is right, try --oauth2-secret-in-body, or secretInBody()";
        }
        if (answer.status < 500 || refreshToken != null) {
            backOff(answer, message);
        }
        return new HypertrailException(message);
    }

    private Token token(Answer received) {
        if (received.broken != null) {
            if (!mayBeRetried(received) && refreshToken != null) {
                backOff(received, String.valueOf(received.broken.getMessage()));
            }
            throw received.broken;
        }
        JsonNode answer = received.json;
        String access = answer.path("access_token").stringValue("");
        if (received.status / 100 != 2 || access.isBlank()) {
            throw refusal(received);
        }
        refusals = 0;
        String type = answer.path("token_type").stringValue("bearer");
        if (NOT_BEARER.contains(type.toLowerCase(Locale.ROOT))) {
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
