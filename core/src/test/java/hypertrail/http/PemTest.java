package hypertrail.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys are made here, and written in the forms that OpenSSL writes. */
class PemTest {
    @TempDir
    Path folder;

    private static PrivateKey generate(String algorithm, int bits) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(bits);
        return generator.generateKeyPair().getPrivate();
    }

    private PrivateKey read(String label, byte[] der, String password) throws IOException {
        String text = "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + label + "-----\n";
        return Pem.privateKey(Files.writeString(folder.resolve("key.pem"), text), password.toCharArray());
    }

    @Test
    void anRsaKeyIsReadFromPkcs1() throws Exception {
        PrivateKey key = generate("RSA", 2048);
        // PKCS#8 is a header of 26 bytes, and then PKCS#1.
        byte[] pkcs1 = Arrays.copyOfRange(key.getEncoded(), 26, key.getEncoded().length);

        assertThat(read("RSA PRIVATE KEY", pkcs1, "").getEncoded()).isEqualTo(key.getEncoded());
    }

    @Test
    void anEcKeyIsReadFromSec1() throws Exception {
        byte[] sec1 =
                HexFormat.of().parseHex("3031020101" + "0420" + "00".repeat(31) + "07" + "a00a06082a8648ce3d030107");

        assertThat(((java.security.interfaces.ECPrivateKey) read("EC PRIVATE KEY", sec1, "")).getS())
                .isEqualTo(7);
    }

    @Test
    void anEncryptedKeyNeedsItsPassword() throws Exception {
        PrivateKey key = generate("EC", 256);
        String algorithm = "PBEWithSHA1AndDESede";
        Cipher cipher = Cipher.getInstance(algorithm);
        cipher.init(
                Cipher.ENCRYPT_MODE,
                SecretKeyFactory.getInstance(algorithm).generateSecret(new PBEKeySpec("right".toCharArray())));
        byte[] der = new EncryptedPrivateKeyInfo(cipher.getParameters(), cipher.doFinal(key.getEncoded())).getEncoded();

        assertThat(read("ENCRYPTED PRIVATE KEY", der, "right").getEncoded()).isEqualTo(key.getEncoded());
        assertThatThrownBy(() -> read("ENCRYPTED PRIVATE KEY", der, "wrong"))
                .hasMessageContaining("password is missing or wrong");
    }

    @ParameterizedTest
    @CsvSource({
        "CERTIFICATE,no BEGIN PRIVATE KEY block",
        "PRIVATE KEY,'no RSA, EC or EdDSA key'",
        "EC PRIVATE KEY,names no curve"
    })
    void aFileWithNoUsableKeySaysWhatItLacks(String label, String says) {
        assertThatThrownBy(() -> read(label, HexFormat.of().parseHex("3003020101"), ""))
                .hasMessageContaining(says);
    }
}
