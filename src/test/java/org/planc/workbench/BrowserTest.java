package org.planc.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.planc.testing.Program;
import org.planc.testing.Run;

/** The workbench's flows in headless Chromium, on a laptop's screen. Screenshots go to target/screenshots. */
@Tag("long")
class BrowserTest {
    @TempDir
    static Path downloads;

    private static ChromeDriver browser;

    @TempDir
    Path temporary;

    private Path folder;
    private Workbench workbench;

    @BeforeAll
    static void launch() throws Exception {
        Program.need("chromium", "chromedriver");
        ChromeOptions options = new ChromeOptions()
                .setBinary(where("chromium"))
                .addArguments(
                        "--headless=new",
                        "--no-sandbox",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--disable-background-networking");
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(where("chromedriver"))
                        .build(),
                options);
        browser.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 1366, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    }

    private static File where(String program) throws Exception {
        return new File(Program.attempt(downloads, "", List.of("sh", "-c", "command -v " + program))
                .out()
                .strip());
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void start() throws IOException {
        folder = Files.createDirectory(temporary.resolve("plans"));
        Files.writeString(folder.resolve("pump.plan"), """
    # The pump's qualification, as agreed with the supplier.
    plan Pump {
      title "Qualification of the P-20 pump"

      acceptable   mtbf 2000 h
      unacceptable mtbf 1000 h
      producer risk 10%
      consumer risk 10%

      method optimal
      truncate at 120% of standard
      units 8 replaced
    }
    """);
        serve(0);
    }

    private void serve(int port) throws IOException {
        workbench = Workbench.start(
                folder, port, (setting, value) -> "--" + setting.replaceFirst(".*\\.", "") + " " + value);
        browser.get(workbench.address());
        await("#start", "What do you want to show?");
    }

    @AfterEach
    void stop() {
        browser.get("about:blank");
        workbench.close();
        assertThat(browser.manage().logs().get("browser").getAll().stream().map(LogEntry::getMessage))
                .allMatch(message -> message.contains("Failed to load resource") && !message.contains("404"));
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static void until(BooleanSupplier condition, Supplier<String> otherwise) {
        for (long end = System.nanoTime() + 40_000_000_000L; System.nanoTime() < end; ) {
            try {
                if (condition.getAsBoolean()) {
                    return;
                }
            } catch (WebDriverException redrawn) {
                // It is asked again.
            }
            new Actions(browser).pause(30).perform();
        }
        throw new AssertionError(otherwise.get());
    }

    private static void await(String selector, String words) {
        until(
                () -> find(selector).getText().contains(words)
                        && !"true".equals(find("#panel").getDomAttribute("aria-busy")),
                () -> "no " + words + " in " + find("body").getText());
    }

    private static void press(String words) {
        until(
                () -> {
                    browser.findElement(By.xpath(
                                    "//*[self::button or self::summary or self::strong][starts-with(normalize-space(), '"
                                            + words + "')]"))
                            .click();
                    return true;
                },
                () -> "cannot press " + words + " in " + find("body").getText());
    }

    private static void fill(String selector, String value) {
        find(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"), value);
    }

    /** At the end of the last clause. */
    private static void type(CharSequence... keys) {
        find(".CodeMirror").click();
        new Actions(browser)
                .keyDown(Keys.CONTROL)
                .sendKeys(Keys.END)
                .keyUp(Keys.CONTROL)
                .sendKeys(Keys.UP, Keys.UP, Keys.END)
                .sendKeys(keys)
                .perform();
    }

    private static void shoot(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }

    private static Path download(String what, String name) {
        press("Download");
        press(what);
        until(
                () -> Files.exists(downloads.resolve(name)),
                () -> "no " + name + " after " + find("body").getText());
        return downloads.resolve(name);
    }

    private void openPump() {
        press("pump.plan");
        await("#panel", "True risks");
    }

    @Test
    void aNewcomerSizesABearingTestAndHandsInItsReport() throws Exception {
        shoot("start");
        fill("[name=title]", "Bearing <i>6205</i> \"B\"");
        fill("[name=age]", "1000000");
        find("[name=unit]").sendKeys("cycles");
        fill("[name=shape]", "2");
        press("Make the plan");
        // 1e6 x sqrt(ln 0.1 / (10 ln 0.95)) is 2,118,742.
        await(".summary", "Run 10 units for 2,118,8");
        press("Explore");
        await(".grid tbody tr:nth-child(4) th", "40");
        shoot("explore");
        find(".grid tbody tr:nth-child(3) td:nth-child(3) button").click();
        await("#editor", "units 20 not replaced");
        await("#editor", "allow 1 failure");
        press("Save");
        await("#saved", "Saved");
        assertThat(folder.resolve("bearing-i-6205-i-b.plan")).content().contains("units 20 not replaced");

        assertThat(Run.planc(
                                "evaluate",
                                folder.resolve("bearing-i-6205-i-b.plan"),
                                download("Empty log", "BearingI6205IBTest-log.xlsx"))
                        .status())
                .isEqualTo(4);
        press("Judge a log");
        find("#file")
                .sendKeys(Files.writeString(
                                temporary.resolve("log.csv"),
                                "serial,cycles,status,remark\n<b>X</b>,900000,failed,spalled\n"
                                        + IntStream.range(1, 20)
                                                .mapToObj(unit -> "B" + unit + ",2500000,survived,\n")
                                                .collect(Collectors.joining()))
                        .toString());
        await(".verdict", "Accept");
        shoot("verdict");
        assertThat(browser.findElements(By.cssSelector("main b, main i"))).isEmpty();
        assertThat(download("Test report", "BearingI6205IBTest-report.html"))
                .content()
                .contains("log.csv", "Accept", "Bearing &lt;i&gt;");
    }

    @ParameterizedTest
    @CsvSource({"An MTBF, 532", "A lot, 132", "The shortest test, accept"})
    void everyFirstAnswerGivesAPlan(String kind, String words) {
        press(kind);
        press("Make the plan");
        await("#panel", "True risks");
        await("#panel", words);
        assertThat(find("#problems").getText()).isEmpty();
        press("Explore");
        await("#panel", "Each cell gives");
    }

    @Test
    void theFiguresFollowTheTyping() throws IOException {
        openPump();
        new Actions(browser).moveToElement(find("#panel svg"), 0, -60).perform();
        await("#tip", "accepted with a chance of");
        shoot("workbench");
        if (Boolean.getBoolean("planc.update")) {
            Files.write(Path.of("docs/workbench.png"), browser.getScreenshotAs(OutputType.BYTES));
        }
        type(Keys.ENTER, "dut");
        await(".CodeMirror-hints", "duty cycle 50%");
        new Actions(browser).sendKeys(Keys.DOWN).perform();
        shoot("completion");
        new Actions(browser).sendKeys(Keys.ENTER).perform();
        await("#editor", "duty cycle 50%");
        type(Keys.ENTER, "min duraton 30 days ");
        await("#problems", "Did you mean duration?");
        assertThat(find(".mark-error").getText()).isEqualTo("duraton");
        shoot("error");
        press("Change to duration");
        await("#panel", "Shortest duration");
        press("Compare methods");
        await("#panel", "wald calibrated");
        shoot("compare");
        press("wald calibrated");
        await("#editor", "method wald calibrated");
        assertThat(download("Python", "pump.py")).content().contains("class Bench", "wald calibrated");
        assertThat(download("Contract annex", "Pump-annex.html")).content().contains("Signatures");
    }

    @Test
    void typingOutlastsAReloadAStoppedServerAndAChangedFile() throws IOException {
        openPump();
        type(" # one");
        browser.navigate().refresh();
        await("#editor", "# one");
        workbench.close();
        type(" two");
        await("#banner", "planc does not answer");
        Files.writeString(folder.resolve("pump.plan"), "# theirs\n");
        serve(URI.create(workbench.address()).getPort());
        press("pump.plan");
        await("#editor", "# one two");
        press("Save");
        await("#banner", "has changed on the disk");
        press("Keep mine");
        await("#name", "pump-mine.plan");
        await("#saved", "Saved");
        assertThat(folder.resolve("pump.plan")).hasContent("# theirs");
        assertThat(folder.resolve("pump-mine.plan")).content().contains("# one two");
    }

    @Test
    void aLockedPlanShowsWhatAnEditChanges() throws IOException {
        openPump();
        press("Lock");
        await("#locked", "Locked");
        assertThat(folder.resolve("pump.plan.lock")).exists();
        type(Keys.ENTER, "min exposure 9000 h ");
        await("#diff", "They disagree on this history");
        shoot("locked");
    }

    @Test
    void aDoubtfulLogIsSettledFromLists() throws IOException {
        openPump();
        press("Judge a log");
        find("#file")
                .sendKeys(
                        Files.writeString(temporary.resolve("my log.csv"), "Bay,Qx\nnorth,700\nsouth,1900\neast,6000\n")
                                .toString());
        await("#asking", "Say how to read it");
        shoot("question");
        find("[name=Qx] [value='Log.column gap=Qx']").click();
        await("#command", "planc evaluate pump.plan \"my log.csv\" --only Pump --column gap=Qx");
        find("[value='Log.unit h']").click();
        await("#panel", "3 rows of gaps in h");
    }

    @Test
    void aProvisionalVerdictSaysSoUntilItIsSettled() throws IOException {
        openPump();
        press("Judge a log");
        find("#file")
                .sendKeys(Files.writeString(
                                temporary.resolve("log.csv"), "Exposure (h),Failures,Leaks\n300,1,40\n90000,0,0\n")
                        .toString());
        await("#panel", "Accept (provisional)");
        await("#panel", "The other reading gives");
        shoot("provisional");
        press("Confirm that Leaks is not read");
        await("#command", "--ignore Leaks");
        assertThat(find("#panel").getText()).contains("Accept").doesNotContain("rovisional");
        assertThat(find("#layout").getDomProperty("textContent")).contains("log cumulative {", "ignore \"Leaks\"");
    }
}
