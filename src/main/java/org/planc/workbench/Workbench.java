package org.planc.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.Planc;
import org.planc.SettingNames;
import org.planc.Sources;
import org.planc.UsageException;
import org.planc.Views;

/**
 * The server. Any web page that the user visits can send requests to this machine, so each must carry the secret in its path,
 * name this host, and come from no other origin.
 */
public final class Workbench implements AutoCloseable {
    /** Of a request, which holds a spec and perhaps a log in base 64. */
    static final int MOST_BYTES = 16 * 1024 * 1024;

    /** The editor's files, in the version that pom.xml names. */
    private static final String CODEMIRROR = "/META-INF/resources/webjars/codemirror/5.65.19/";

    private static final int THREADS = 6;
    private static final int OK = 200;
    private static final int BUG = 500;

    /** The ports that a folder can have, which lie below those that systems hand out to clients. */
    private static final int FIRST_PORT = 20_000;

    private static final int PORTS = 10_000;
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css");
    private static final Pattern PAGE_FILE = Pattern.compile("(codemirror/(?:[a-z]+/)+)?[a-z-]+\\.(html|js|css)");
    private static final Gson GSON = new Gson();

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final Actions actions;
    private final String secret;

    private Workbench(HttpServer server, Actions actions) {
        byte[] random = new byte[16];
        new SecureRandom().nextBytes(random);
        this.secret = HexFormat.of().formatHex(random);
        this.server = server;
        this.actions = actions;
    }

    /**
     * Starts on a folder, or on one spec and its folder. A browser keeps unsaved text by port, so with none given the folder gets
     * the same one each time, if that is free.
     */
    public static Workbench start(Path path, @Nullable Integer port, SettingNames flags) throws IOException {
        boolean isSpec = Files.isRegularFile(path)
                && path.toString().toLowerCase(Locale.ROOT).endsWith(".plan");
        if (!isSpec && !Files.isDirectory(path)) {
            throw new IOException(path + " is not a folder or a spec");
        }
        Folder folder = new Folder(isSpec ? requireNonNull(path.toRealPath().getParent()) : path);
        // Without the first, each answer waits 40 ms for an acknowledgement. The second frees a thread from a stalled
        // request.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.maxReqTime", "60");
        int usualPort = FIRST_PORT + Math.floorMod(folder.root.toString().hashCode(), PORTS);
        HttpServer server;
        try {
            server = listen(requireNonNullElse(port, usualPort));
        } catch (BindException taken) {
            if (port != null) {
                throw new IOException("cannot use port " + port + "; choose another, or leave it out", taken);
            }
            server = listen(0);
        }
        String first = isSpec ? folder.name(path.toRealPath()) : "";
        Workbench workbench = new Workbench(server, new Actions(folder, first, flags, new Actions.Jobs()));
        server.createContext("/", workbench::handle);
        server.setExecutor(workbench.threads);
        server.start();
        return workbench;
    }

    private static HttpServer listen(int port) throws IOException {
        return HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    }

    public String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + secret + "/";
    }

    /** Solves a few plans while the browser starts, so that the user's first edits are not slow. */
    public void warmUp() {
        for (String method : List.of("curtailed", "wald\ntruncate standard", "optimal\ntruncate at 120% of standard")) {
            for (int ratio = 2; ratio <= 4; ratio++) {
                Views.plan(Sources.ofText(
                        "a.plan",
                        "plan A {\nunacceptable mtbf 1 h\ndiscrimination ratio " + ratio
                                + "\nproducer risk 10%\nconsumer risk 10%\nmethod " + method + "\n}"));
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try {
            String name = admit(exchange);
            if (exchange.getRequestMethod().equals("POST")) {
                reply(exchange, OK, actions.take(name, Request.parse(body(exchange))));
            } else {
                sendFile(exchange, name.isEmpty() ? "index.html" : name);
            }
        } catch (Refusal refusal) {
            refuse(exchange, refusal.status, String.valueOf(refusal.getMessage()));
        } catch (UsageException misuse) {
            refuse(exchange, Refusal.BAD_REQUEST, String.valueOf(misuse.getMessage()));
        } catch (CancellationException overtaken) {
            refuse(exchange, Refusal.CONFLICT, "a newer edit has replaced this one");
        } catch (IOException failure) {
            refuse(exchange, Refusal.BAD_REQUEST, "cannot use this file; check its permissions");
        } catch (OutOfMemoryError exhausted) {
            String advice = "start it with more, as in PLANC_JAVA_OPTS=-Xmx2g";
            refuse(exchange, Refusal.TOO_LARGE, "planc is out of memory; " + advice);
        } catch (RuntimeException | StackOverflowError bug) {
            refuse(exchange, BUG, "this is a bug in planc; please report it with the spec: " + bug);
        } finally {
            exchange.close();
        }
    }

    /** What the request names after the secret. */
    private String admit(HttpExchange exchange) {
        Headers headers = exchange.getRequestHeaders();
        List<String> hosts = headers.getOrDefault("Host", List.of());
        int port = server.getAddress().getPort();
        String[] path = String.valueOf(exchange.getRequestURI().getRawPath()).split("/", 3);
        boolean ours = hosts.size() == 1
                && isOwnHost(hosts.get(0), port)
                && headers.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + hosts.get(0))::equals);
        if (!ours || path.length < 3 || !MessageDigest.isEqual(path[1].getBytes(UTF_8), secret.getBytes(UTF_8))) {
            throw new Refusal(Refusal.FORBIDDEN, "open the address that planc serve printed when it last started");
        }
        return path[2];
    }

    private static String body(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
        if (body.length > MOST_BYTES) {
            throw new Refusal(
                    Refusal.TOO_LARGE, "the workbench takes 16 MB at most; use the command line for a larger file");
        }
        return new String(body, UTF_8);
    }

    private static void sendFile(HttpExchange exchange, String name) throws IOException {
        Matcher file = PAGE_FILE.matcher(name);
        boolean served = exchange.getRequestMethod().equals("GET") && name.length() <= 100 && file.matches();
        String resource = name.replaceFirst("^codemirror/", CODEMIRROR);
        try (InputStream in = served ? Workbench.class.getResourceAsStream(resource) : null) {
            if (in == null) {
                throw new Refusal(Refusal.NOT_FOUND, "there is no such page");
            }
            send(exchange, OK, requireNonNull(TYPES.get(file.group(2))), in.readAllBytes());
        }
    }

    private static void refuse(HttpExchange exchange, int status, String message) throws IOException {
        reply(exchange, status, Map.of("error", Planc.printable(message)));
    }

    private static void reply(HttpExchange exchange, int status, Object answer) throws IOException {
        send(exchange, status, "application/json", GSON.toJson(answer).getBytes(UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] content) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type + "; charset=utf-8");
        headers.set("Content-Security-Policy", POLICY);
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Referrer-Policy", "same-origin");
        headers.set("Cache-Control", "no-store");
        boolean bare = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, bare ? -1 : content.length);
        if (!bare) {
            exchange.getResponseBody().write(content);
        }
    }

    /** A browser leaves out the port if that is 80. */
    static boolean isOwnHost(String host, int port) {
        return List.of("127.0.0.1:" + port, "localhost:" + port).contains(host.contains(":") ? host : host + ":80");
    }
}
