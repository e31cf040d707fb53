package org.planc.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.planc.Planc;
import org.planc.workbench.Workbench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "serve",
        description = "Start the workbench, which shows a plan in the browser while you write it.",
        footer = "  planc serve specs")
final class ServeCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description = "The folder of the specs, or one spec in it; this folder if absent.")
    Path path = Path.of(".");

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port; 0 for any that is free. If absent, the folder has its own.")
    @Nullable
    Integer port;

    @Option(names = "--no-open", description = "Only print the address, and open no browser.")
    boolean noOpen;

    @Override
    int run(Terminal terminal) {
        if (port != null && (port < 0 || port > 65535)) {
            throw badUsage("a port is from 0 to 65535");
        }
        try (Workbench workbench = Workbench.start(path, port, Flags::spell)) {
            terminal.result(workbench.address() + "\n");
            terminal.remark("planc: the workbench is at that address until you press Ctrl+C\n");
            if (!noOpen) {
                open(workbench.address(), terminal);
            }
            workbench.warmUp();
            new CountDownLatch(1).await();
        } catch (IOException failure) {
            terminal.remark("planc: error: " + Planc.printable(String.valueOf(failure.getMessage())) + "\n");
            return Exit.BAD_INPUT;
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return Exit.OK;
    }

    private static void open(String address, Terminal terminal) {
        String system = System.getProperty("os.name", "");
        List<String> command = system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
        try {
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException noBrowser) {
            terminal.remark("planc: open it in your browser\n");
        }
    }
}
