package hypertrail.http;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.X509KeyManager;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The certificates, ciphers and protocols of https connections. Immutable. */
public final class Tls {
    private final @Nullable X509KeyManager keyManager;
    private final @Nullable X509TrustManager trustManager;
    private final List<String> protocols;
    private final List<String> ciphers;
    private final boolean insecure;

    private Tls(Builder builder) {
        this.keyManager = builder.keyManager;
        this.insecure = builder.insecure;
        this.trustManager = insecure
                ? KeyMaterial.trustAnything()
                : builder.authorities.isEmpty() ? builder.trustManager : KeyMaterial.trust(builder.authorities);
        this.protocols = builder.protocols;
        this.ciphers = builder.ciphers;
    }

    /** Starts from the JVM's defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** The client's own key and certificate. */
    public Optional<X509KeyManager> keyManager() {
        return Optional.ofNullable(keyManager);
    }

    /** What decides whether a server is trusted: the authorities given, else the JVM's. */
    public X509TrustManager trustManager() {
        return trustManager != null ? trustManager : KeyMaterial.trust(List.of());
    }

    /** The protocols to offer. Empty for the defaults. */
    public List<String> protocols() {
        return protocols;
    }

    /** The cipher suites to offer. Empty for the defaults. */
    public List<String> ciphers() {
        return ciphers;
    }

    /**
     * As {@link #trustManager()}, for an {@code SSLEngine}. It also checks the server's name, as all transports must.
     */
    public X509TrustManager nameCheckingTrustManager() {
        return new NameCheck(trustManager(), isInsecure());
    }

    /** Whether neither the server's certificate nor its name is verified. */
    public boolean isInsecure() {
        return insecure;
    }

    /** A new context with this key and trust. Protocols, ciphers and the name check are set on its connections. */
    public SSLContext sslContext() {
        return KeyMaterial.context(keyManager, trustManager());
    }

    /** Collects the set-up. Files are read at once, and a bad one gives a {@link HypertrailException}. */
    public static final class Builder {
        private final List<Certificate> authorities = new ArrayList<>();
        private @Nullable X509KeyManager keyManager;
        private @Nullable X509TrustManager trustManager;
        private List<String> protocols = List.of();
        private List<String> ciphers = List.of();
        private boolean insecure;

        private Builder() {}

        /** Presents the key and certificate in a PKCS#12 file. */
        public Builder pkcs12(Path file, String password) {
            keyManager = KeyMaterial.pkcs12(file, password.toCharArray());
            return this;
        }

        /** Presents a PEM certificate chain and key (PKCS#8, PKCS#1 or SEC1), which may be in one file. */
        public Builder pem(Path certificate, Path key) {
            return pem(certificate, key, "");
        }

        /** As {@link #pem(Path, Path)}, for an encrypted PKCS#8 key. */
        public Builder pem(Path certificate, Path key, String password) {
            keyManager =
                    KeyMaterial.identity(Pem.certificates(certificate), Pem.privateKey(key, password.toCharArray()));
            return this;
        }

        /** Trusts the authorities in a PEM or DER file, in place of the JVM's. Calls add up. */
        public Builder trust(Path certificates) {
            authorities.addAll(Pem.certificates(certificates));
            return this;
        }

        /** Presents the key that this manager chooses. */
        public Builder keyManager(X509KeyManager manager) {
            keyManager = requireNonNull(manager);
            return this;
        }

        /**
         * Lets this manager decide which servers are trusted, unless {@link #trust} names authorities. The server's
         * name is still checked.
         */
        public Builder trustManager(X509TrustManager manager) {
            trustManager = requireNonNull(manager);
            return this;
        }

        /** Offers only these protocols, such as {@code TLSv1.3}. */
        public Builder protocols(String... names) {
            protocols = KeyMaterial.supported("protocol", names, SSLParameters::getProtocols);
            return this;
        }

        /** Offers only these cipher suites, by their IANA names. */
        public Builder ciphers(String... names) {
            ciphers = KeyMaterial.supported("cipher suite", names, SSLParameters::getCipherSuites);
            return this;
        }

        /** Skips all verification of the server. Anyone on the network can then read and change the traffic. */
        public Builder insecure() {
            insecure = true;
            return this;
        }

        /** Builds the set-up. */
        public Tls build() {
            return new Tls(this);
        }
    }
}
