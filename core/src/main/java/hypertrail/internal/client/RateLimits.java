package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.internal.text.HttpDates;
import hypertrail.internal.text.Messages;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the ways in which servers say that a client must wait. */
final class RateLimits {
    private static final List<String> PREFIXES = List.of("RateLimit-", "X-RateLimit-", "X-Rate-Limit-");

    /** A reset above this is a point in time, and one below it a number of seconds. */
    private static final double EPOCH_SECONDS = 1e9;

    private RateLimits() {}

    /** Whether the answer is a refusal for too many requests. Some servers give that the status 403. */
    static boolean isLimited(Reply reply) {
        return reply.status() == 429
                || (reply.status() == 403
                        && (reply.headers().first("Retry-After").isPresent()
                                || remaining(reply.headers()).orElse(1.0) == 0));
    }

    /** How long the server asks the client to wait, if it says. */
    static Optional<Duration> waitOf(Reply reply) {
        Headers headers = reply.headers();
        // The reset of a quota that is not used up says nothing about this refusal.
        boolean usedUp = isLimited(reply) && remaining(headers).orElse(0.0) == 0;
        return HttpDates.retryAfter(headers).or(() -> usedUp ? reset(headers) : Optional.empty());
    }

    static String tooLong(Duration asked, Duration allowed) {
        return "The server asks to wait " + Messages.duration(asked) + ", longer than the " + Messages.duration(allowed)
                + " allowed. " + Messages.raise("--max-retry-after", "maxRetryAfter");
    }

    private static Optional<Double> remaining(Headers headers) {
        return field(headers, "Remaining", "r|remaining").flatMap(RateLimits::number);
    }

    private static Optional<Duration> reset(Headers headers) {
        Instant now = headers.first("Date").flatMap(HttpDates::parse).orElseGet(Instant::now);
        return field(headers, "Reset-After", "t|reset")
                .or(() -> field(headers, "Reset", "t|reset"))
                .flatMap(text -> number(text)
                        .map(value -> value < EPOCH_SECONDS
                                ? now.plusMillis((long) (value * 1000))
                                : Instant.ofEpochMilli((long) (value < EPOCH_SECONDS * 1000 ? value * 1000 : value)))
                        .or(() -> date(text)))
                .map(then -> then.isAfter(now) ? Duration.between(now, then) : Duration.ZERO);
    }

    /** A header of its own, or a parameter of the one header {@code RateLimit}, from the policy with the least left. */
    private static Optional<String> field(Headers headers, String suffix, String parameter) {
        for (String prefix : PREFIXES) {
            if (headers.first(prefix + suffix).isPresent()) {
                return headers.first(prefix + suffix);
            }
        }
        String all = String.join(",", headers.all("RateLimit"));
        String policy = Stream.of(all.split(",", -1))
                .filter(each -> each.matches(".*;\\s*r=0\\b.*"))
                .findFirst()
                .orElse(all);
        Matcher value =
                Pattern.compile("(?:^|[;,\\s])(?:" + parameter + ")=([0-9.]+)").matcher(policy);
        return value.find() ? Optional.of(value.group(1)) : Optional.empty();
    }

    private static Optional<Double> number(String text) {
        return text.strip().matches("[0-9]{1,15}(\\.[0-9]+)?") ? Optional.of(Double.valueOf(text)) : Optional.empty();
    }

    private static Optional<Instant> date(String text) {
        try {
            return Optional.of(OffsetDateTime.parse(text.strip()).toInstant());
        } catch (DateTimeException otherForm) {
            return HttpDates.parse(text);
        }
    }
}
