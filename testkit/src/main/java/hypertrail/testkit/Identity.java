package hypertrail.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;

/**
 * A self-signed certificate, for 127.0.0.1 unless told otherwise, made for one run so that no private key is ever
 * published.
 */
final class Identity {
    private static final HexFormat HEX = HexFormat.of();
    private static final byte[] ECDSA_WITH_SHA256 = HEX.parseHex("300a06082a8648ce3d040302");
    private static final byte[] COMMON_NAME = HEX.parseHex("0603550403");
    private static final byte[] VERSION_3_SERIAL_1 = HEX.parseHex("a003020102020101");
    private static final byte[] ALTERNATIVE_NAMES = HEX.parseHex("0603551d11");
    private static final int SEQUENCE = 0x30;

    private final KeyPair keys;
    private final Certificate certificate;

    Identity(String name) throws GeneralSecurityException {
        this(name, der(0x87, new byte[] {127, 0, 0, 1}));
    }

    static Identity forHost(String host) throws GeneralSecurityException {
        return new Identity("server", der(0x82, host.getBytes(UTF_8)));
    }

    /** With no alternative name, the certificate has only its common name. */
    Identity(String name, byte[] alternativeName) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        keys = generator.generateKeyPair();
        byte[] subject = der(SEQUENCE, der(0x31, der(SEQUENCE, COMMON_NAME, der(0x0C, name.getBytes(UTF_8)))));
        byte[] validity =
                der(SEQUENCE, der(0x17, "200101000000Z".getBytes(UTF_8)), der(0x18, "99991231235959Z".getBytes(UTF_8)));
        byte[] content = der(
                SEQUENCE,
                VERSION_3_SERIAL_1,
                ECDSA_WITH_SHA256,
                subject,
                validity,
                subject,
                keys.getPublic().getEncoded(),
                alternativeName.length == 0
                        ? alternativeName
                        : der(
                                0xA3,
                                der(
                                        SEQUENCE,
                                        der(SEQUENCE, ALTERNATIVE_NAMES, der(0x04, der(SEQUENCE, alternativeName))))));
        Signature signer = Signature.getInstance("SHA256withECDSA");
        signer.initSign(keys.getPrivate());
        signer.update(content);
        byte[] signed = der(SEQUENCE, content, ECDSA_WITH_SHA256, der(0x03, new byte[1], signer.sign()));
        certificate = CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(signed));
    }

    /** Always writes a length in its shortest form, as DER demands. */
    private static byte[] der(int tag, byte[]... parts) {
        int size = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteBuffer out = ByteBuffer.allocate(size + 4).put((byte) tag);
        if (size > 255) {
            out.put((byte) 0x82).putShort((short) size);
        } else {
            out.put(size > 127 ? new byte[] {(byte) 0x81, (byte) size} : new byte[] {(byte) size});
        }
        Arrays.stream(parts).forEach(out::put);
        return Arrays.copyOf(out.array(), out.position());
    }

    /** A new file with the certificate and its key. */
    Path pem(Path folder) throws IOException, GeneralSecurityException {
        return Files.writeString(
                Files.createTempFile(folder, "identity", ".pem"),
                block("CERTIFICATE", certificate.getEncoded())
                        + block("PRIVATE KEY", keys.getPrivate().getEncoded()));
    }

    private static String block(String label, byte[] content) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                + label + "-----\n";
    }

    Path pkcs12(Path folder, String password) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("key", keys.getPrivate(), password.toCharArray(), new Certificate[] {certificate});
        Path file = Files.createTempFile(folder, "identity", ".p12");
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, password.toCharArray());
        }
        return file;
    }
}
