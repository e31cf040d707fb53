package org.planc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** Runs each command once, so that the launcher can record which classes to put in its start-up archive. */
final class WarmUp {
    private static final List<String> LOGS = List.of(
            "unit,hours,status,note\na,310,F,seal\nb,1000,S,\nTotal,1310,,\n",
            "serial,result,operator\n1,pass,a\n2,fail,a\n",
            "lot,tested,failed\n1,50,2\n",
            "time,unit,event\n2024-03-01 08:00,a,start\n2024-03-02 08:00,a,failure\n");

    private static final OutputStream NOWHERE = OutputStream.nullOutputStream();

    private WarmUp() {}

    /** Takes the folder of example specs, and a scratch folder. */
    public static void main(String[] args) {
        String specs = args[0];
        String scratch = args[1];
        for (int run = 0; run < 2; run++) {
            quietly("compile", specs, "--out", scratch, "--target", "java,c,python,json,csv");
        }
        quietly("--version");
        quietly("init", scratch + "/first.plan");
        quietly("compile", scratch + "/first.plan", "--out", scratch);
        quietly("check", specs, "--strict", "--json");
        quietly("show", specs);
        quietly("fmt", scratch + "/first.plan");
        quietly("lock", scratch + "/first.plan");
        quietly("diff", scratch + "/first.plan", specs + "/lieberman.plan");
        String log = specs + "/power-tube-failures.csv";
        quietly("report", specs + "/lieberman.plan", "--log", log, "--out", scratch + "/r.html");
        quietly("simulate", specs + "/lieberman.plan", "--shape", "2", "--runs", "2000");
        quietly("evaluate", specs + "/lieberman.plan", log);
        quietly("estimate", specs + "/ils-localizer-outages.csv", "--json");
        for (String sheet : LOGS) {
            Main.run(new ByteArrayInputStream(sheet.getBytes(UTF_8)), NOWHERE, NOWHERE, "estimate", "-");
        }
        quietly("compare", specs + "/ils.plan", "--plan", "LocalizerCatI");
        quietly("show", specs + "/ils.plan", "--plan", "LocalizerCatI", "--json", "--at", "1500");
        // Last, since it ends the process.
        Main.main(new String[] {"compile", scratch + "/first.plan", "--out", scratch});
    }

    private static void quietly(String... args) {
        Main.run(InputStream.nullInputStream(), NOWHERE, NOWHERE, args);
    }
}
