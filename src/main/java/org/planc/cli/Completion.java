package org.planc.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the completion script for Bash and Zsh, which the build puts in the archive. */
final class Completion {
    private Completion() {}

    /** Takes the file to write. */
    public static void main(String[] args) throws IOException {
        Files.writeString(
                Path.of(args[0]),
                picocli.AutoComplete.bash("planc", FullParser.describe(FullParser.COMMANDS.keySet())));
    }
}
