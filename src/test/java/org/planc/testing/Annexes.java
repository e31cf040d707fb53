package org.planc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Does what an annex tells its reader to. */
public final class Annexes {
    private Annexes() {}

    /** Saves the quoted files in an empty folder, and gives what {@code show} prints there. */
    public static String verify(String page, Path scratch) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "annex");
        for (Matcher file = Pattern.compile("(?s)<h3>([^<]*)</h3>\n<pre>(.*?)</pre>")
                        .matcher(page);
                file.find(); ) {
            Files.writeString(folder.resolve(file.group(1)), unescape(file.group(2)));
        }
        Run run = Run.planc("show", folder);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    /** The text of a page, with its cells joined by bars. */
    public static String text(String page) {
        return unescape(page.replaceAll("(?s)<(style|svg).*?</\\1>", "")
                .replaceAll("</t[dh]><t[dh][^>]*>", " | ")
                .replaceAll("<[^>]*>", ""));
    }

    private static String unescape(String html) {
        return html.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&#x27;", "'")
                .replace("&amp;", "&");
    }
}
