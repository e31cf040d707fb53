package org.planc.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.planc.Planc;
import org.planc.lsp.SpecServer;
import org.planc.workbench.Workbench;

/** The commands that serve a browser or an editor until they are stopped. */
final class ServerCommands {
    private ServerCommands() {}

    static IntSupplier lsp(Command command) {
        command.description =
                "Speak the Language Server Protocol on standard input and output, for an editor to start.";
        command.example = "planc lsp";
        // Some editors add this unasked.
        command.flag("--stdio", "");
        return () -> SpecServer.serve(command.terminal.in, command.terminal.out) ? Exit.OK : Exit.BAD_INPUT;
    }

    static IntSupplier serve(Command command) {
        command.description = "Start the workbench, which shows a plan in the browser while you write it.";
        command.example = "planc serve specs";
        Option<Path> path = command.option(
                "PATH", Path.class, "The folder of the specs, or one spec in it; this folder if absent.");
        Option<Integer> port = command.option(
                "--port=N", Integer.class, "The port; 0 for any that is free. If absent, the folder has its own.");
        Option<String> noOpen = command.flag("--no-open", "Only print the address, and open no browser.");
        return () -> serve(
                path.orElse(Path.of(".")), port.isGiven() ? port.required() : null, noOpen.isGiven(), command.terminal);
    }

    private static int serve(Path path, @Nullable Integer port, boolean noOpen, Terminal terminal) {
        if (port != null && (port < 0 || port > 65535)) {
            throw new Command.Misuse("a port is from 0 to 65535");
        }
        try (Workbench workbench = Workbench.start(path, port, LogFlags::spell)) {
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
