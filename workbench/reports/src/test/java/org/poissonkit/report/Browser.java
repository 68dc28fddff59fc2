package org.poissonkit.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.json.Json;

/** Headless Chromium, driven over WebDriver by a chromedriver on the loopback interface. */
final class Browser implements AutoCloseable {
  private static final Json JSON = new Json();
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --disable-dev-shm-usage";

  private final HttpClient http = HttpClient.newHttpClient();
  private final Process driver;
  private String address = "";

  Browser(Path profile) throws IOException, InterruptedException {
    List<String> flags = new ArrayList<>(List.of(FLAGS.split(" ")));
    flags.add("--user-data-dir=" + profile);
    // Should the browser or a page want any host but this one, it finds none.
    flags.add("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions",
            Map.of(
                "binary", onPath("chromium", "chromium-browser", "google-chrome"), "args", flags),
            "goog:loggingPrefs",
            Map.of("browser", "ALL", "performance", "ALL"));
    driver =
        new ProcessBuilder(onPath("chromedriver"), "--port=0").redirectErrorStream(true).start();
    try {
      address = "http://127.0.0.1:" + port(driver.inputReader()) + "/session";
      address +=
          "/" + get(post("", Map.of("capabilities", Map.of("alwaysMatch", wanted))), "sessionId");
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** What a page did while it loaded. */
  record Visit(List<String> console, List<String> requests) {}

  /** Its requests are those for anything but the page itself and the data within it. */
  Visit open(Path page) throws IOException, InterruptedException {
    post("/url", Map.of("url", "about:blank"));
    log("browser");
    log("performance");
    String url = page.toUri().toString();
    post("/url", Map.of("url", url));
    List<String> requests = new ArrayList<>();
    for (String entry : log("performance")) {
      Object event = get(JSON.toType(entry, Json.MAP_TYPE), "message");
      if (get(event, "method").equals("Network.requestWillBeSent")) {
        requests.add((String) get(event, "params", "request", "url"));
      }
    }
    assertThat(requests.remove(url)).as("the log shows the page's own request").isTrue();
    requests.removeIf(request -> request.startsWith("data:"));
    return new Visit(log("browser"), requests);
  }

  Object run(String script) throws IOException, InterruptedException {
    return post("/execute/sync", Map.of("script", script, "args", List.of()));
  }

  private List<String> log(String type) throws IOException, InterruptedException {
    List<?> entries = (List<?>) post("/se/log", Map.of("type", type));
    return entries.stream().map(entry -> (String) get(entry, "message")).toList();
  }

  private Object post(String path, Object body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + path))
            .version(HttpClient.Version.HTTP_1_1)
            .timeout(Duration.ofMinutes(2))
            .POST(BodyPublishers.ofString(JSON.toJson(body)))
            .build();
    HttpResponse<String> response = http.send(request, BodyHandlers.ofString());
    if (response.statusCode() != 200) {
      throw new IOException(response.body());
    }
    return get(JSON.toType(response.body(), Json.MAP_TYPE), "value");
  }

  private static Object get(Object json, String... keys) {
    Object value = json;
    for (String key : keys) {
      value = ((Map<?, ?>) value).get(key);
    }
    return value;
  }

  private static String port(BufferedReader output) throws IOException {
    Pattern started = Pattern.compile("successfully on port (\\d+)");
    return output
        .lines()
        .map(started::matcher)
        .filter(Matcher::find)
        .map(match -> match.group(1))
        .findFirst()
        .orElseThrow(() -> new IOException("chromedriver did not start"));
  }

  private static String onPath(String... names) throws IOException {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    names[0] + " is not on PATH; install chromium and chromium-driver"));
  }

  /** Ends the session first, so that the browser has let go of its profile. */
  @Override
  public void close() {
    if (address.contains("/session/")) {
      HttpRequest quit =
          HttpRequest.newBuilder(URI.create(address))
              .version(HttpClient.Version.HTTP_1_1)
              .timeout(Duration.ofSeconds(30))
              .DELETE()
              .build();
      http.sendAsync(quit, BodyHandlers.discarding()).exceptionally(failure -> null).join();
    }
    driver.descendants().forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly();
  }
}
