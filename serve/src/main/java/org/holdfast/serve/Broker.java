package org.holdfast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.TrustManagerFactory;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.text.InputFiles;
import org.jspecify.annotations.Nullable;

/** Where the broker is, how it is trusted, and who we are to it. */
public final class Broker {
  private static final String PASSWORD = "HOLDFAST_MQTT_PASSWORD";
  private static final int CONNECT_SECONDS = 10;

  private final String host;
  private final int port;
  private final @Nullable MqttClientSslConfig tls;
  private final @Nullable Mqtt3SimpleAuth login;

  /**
   * Checks an address such as {@code ssl://host:8883}, and reads the files.
   *
   * @param authorities certificates to trust in place of Java's own, or null
   * @param passwordFile null takes the password from the environment, if it has one
   */
  public Broker(
      String address,
      @Nullable Source authorities,
      @Nullable String user,
      @Nullable Source passwordFile)
      throws IOException {
    URI uri = parse(address);
    boolean secure = List.of("ssl", "tls", "mqtts").contains(uri.getScheme());
    host = uri.getHost().replaceAll("[\\[\\]]", "");
    port = uri.getPort() >= 0 ? uri.getPort() : secure ? 8883 : 1883;
    if (authorities != null && !secure) {
      throw new InvalidInputException("--ca", "needs a broker with TLS, as in ssl://" + host);
    }
    TrustManagerFactory trust = authorities == null ? null : trusting(authorities);
    tls = secure ? MqttClientSslConfig.builder().trustManagerFactory(trust).build() : null;
    String password =
        passwordFile == null
            ? System.getenv(PASSWORD)
            : InputFiles.text(passwordFile, 1).lines().findFirst().orElse("");
    if (user == null && password != null) {
      throw new InvalidInputException("--user", "is needed with a password");
    }
    login =
        user == null
            ? null
            : Mqtt3SimpleAuth.builder()
                .username(user)
                .password(Objects.requireNonNullElse(password, "").getBytes(UTF_8))
                .build();
  }

  /** No fault repeats the address, in which someone may have put a password. */
  private static URI parse(String address) {
    if (address.contains("@")) {
      throw new InvalidInputException(
          "--broker", "takes no user or password; give --user, and --password-file or " + PASSWORD);
    }
    try {
      URI uri = new URI(address.contains("://") ? address : "tcp://" + address);
      if (address.matches("((tcp|mqtt|ssl|tls|mqtts)://)?[^/?#]+/?")
          && uri.getHost() != null
          && uri.getPort() <= 0xFFFF) {
        return uri;
      }
    } catch (URISyntaxException refusedBelow) {
      // Its message has the address.
    }
    throw new InvalidInputException("--broker", "must be tcp://HOST:PORT, or ssl://HOST:PORT");
  }

  private static TrustManagerFactory trusting(Source file) throws IOException {
    byte[] pem = InputFiles.text(file, 1).getBytes(UTF_8);
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem))) {
        store.setCertificateEntry("" + store.size(), certificate);
      }
      if (store.size() == 0) {
        throw new GeneralSecurityException("it is empty");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      return trust;
    } catch (GeneralSecurityException e) {
      throw new InvalidInputException(
          file.toString(), "", "holds no certificate in PEM: " + e.getMessage());
    }
  }

  /** Whether a password would cross a network in the clear. */
  boolean exposesLogin() {
    return login != null && tls == null && !host.matches("localhost|127\\.[\\d.]+|::1");
  }

  Mqtt3ClientBuilder client(String identifier) {
    return MqttClient.builder()
        .useMqttVersion3()
        .identifier(identifier)
        .simpleAuth(login)
        .transportConfig()
        .serverHost(host)
        .serverPort(port)
        .sslConfig(tls)
        .socketConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
        .mqttConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
        .applyTransportConfig();
  }

  @Override
  public String toString() {
    return (tls == null ? "tcp://" : "ssl://") + host + ":" + port;
  }
}
