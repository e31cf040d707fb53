package org.planc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One process that runs command line after command line in a folder, which spares a start of Java for each. */
public final class Resident implements AutoCloseable {
    private final Process process;
    private final DataInputStream answers;

    public Resident(Path folder) throws IOException {
        process = new ProcessBuilder("sh", "-c", Program.PLANC.replace("org.planc.cli.Main", Resident.class.getName()))
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = new DataInputStream(process.getInputStream());
    }

    /** Takes arguments that are separated by spaces. */
    public Run planc(String arguments) throws IOException {
        DataOutputStream requests = new DataOutputStream(process.getOutputStream());
        requests.writeUTF(arguments);
        requests.flush();
        return new Run(answers.readInt(), readText(), readText());
    }

    private String readText() throws IOException {
        return new String(answers.readNBytes(answers.readInt()), UTF_8);
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }

    public static void main(String[] args) throws IOException {
        DataInputStream requests = new DataInputStream(System.in);
        DataOutputStream answers = new DataOutputStream(System.out);
        try {
            while (true) {
                Run run = Run.planc((Object[]) requests.readUTF().split(" +", -1));
                answers.writeInt(run.status());
                for (String text : List.of(run.out(), run.err())) {
                    answers.writeInt(text.getBytes(UTF_8).length);
                    answers.write(text.getBytes(UTF_8));
                }
                answers.flush();
            }
        } catch (EOFException closed) {
            // The tests are over.
        }
    }
}
