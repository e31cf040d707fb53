package org.planc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.planc.cli.Main;

/** One run of the command line, in this process. */
public record Run(int status, String out, String err) {
    private static final ObjectMapper JSON = new ObjectMapper();

    public static Run planc(Object... args) {
        return piped(new byte[0], args);
    }

    public static Run piped(byte[] input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                new ByteArrayInputStream(input),
                out,
                err,
                Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    public JsonNode json() {
        try {
            return JSON.readTree(out);
        } catch (IOException malformed) {
            throw new AssertionError(out, malformed);
        }
    }
}
