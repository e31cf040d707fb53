package org.planc.log;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random history, written down in a random layout, with the totals that it was made from. */
final class RandomLog {
    private final Random random;
    private final int language;
    private final Map<String, List<String>> columns = new LinkedHashMap<>();

    /** What a row of totals would show under each heading. */
    private final Map<String, String> totals = new HashMap<>();

    final int rows;
    private final String unitWord;
    final double hoursPerUnit;
    long failures;
    double exposure;
    boolean trials;

    /** The rows with failures, in the kinds of log whose rows could stand anywhere. */
    final List<Integer> failing = new ArrayList<>();

    /** The headings of the columns that name a unit, and of those that have no bearing. */
    final List<String> idle = new ArrayList<>();

    /** Once it is written, the index of its first line of data, what parts its cells, and its headings in order. */
    int firstLine;

    String delimiter;
    List<String> headings;

    RandomLog(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        language = random.nextInt(3);
        rows = 3 + random.nextInt(random.nextBoolean() ? 6 : 40);
        int unit = random.nextInt(3);
        unitWord = word(
                List.of("h|hrs|hours;h|heures;h|Std|Stunden", "min|minutes;min|minutes;min|Minuten", "days;jours;Tage")
                        .get(unit));
        hoursPerUnit = List.of(1.0, 1 / 60.0, 24.0).get(unit);
        List.<Runnable>of(
                        this::gaps,
                        this::cumulative,
                        this::lives,
                        this::lives,
                        this::meters,
                        this::spans,
                        this::events,
                        this::results,
                        this::batches)
                .get(random.nextInt(9))
                .run();
    }

    /** One of the choices for this log's language. Languages are parted by semicolons, and choices by bars. */
    private String word(String choices) {
        String[] languages = choices.split(";", -1);
        String[] words = languages[language % languages.length].split("\\|", -1);
        return words[random.nextInt(words.length)];
    }

    private String timed(String headings) {
        return word(headings) + word(" (%s)| [%s]| (%s)|_%s").formatted(unitWord);
    }

    private String number(double value) {
        String text = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        return language == 0 ? text : text.replace('.', ',');
    }

    private double amount() {
        return (20 + random.nextInt(3000)) / (rows % 2 == 0 ? 1.0 : 2.0);
    }

    private void put(String heading, String cell) {
        columns.computeIfAbsent(heading, each -> new ArrayList<>()).add(cell);
    }

    private String unitHeading() {
        String heading = word(
                "Unit|Serial No.|S/N|DUT|Sample ID|Asset|Specimen;N\u00B0 de s\u00E9rie|\u00C9chantillon;Seriennummer|Pr\u00FCfling");
        idle.add(heading);
        return heading;
    }

    /** A heading, the code for a failure, and that for none. */
    private String[] status() {
        return word("Status,F,S|State,Failed,Suspended|Censor,F,C|Failed,TRUE,FALSE|status,1,0|Censored,no,yes|Status,NG,OK"
                        + ";\u00C9tat,d\u00E9faillant,censur\u00E9|Statut,panne,en cours|D\u00E9faillance,oui,non"
                        + ";Zustand,ausgefallen,intakt|Status,Ausfall,zensiert|Ausgefallen,ja,nein")
                .split(",", -1);
    }

    private void fate(String[] status, int count) {
        boolean failed = random.nextInt(3) == 0;
        if (failed) {
            failing.add(columns.getOrDefault(status[0], List.of()).size());
        }
        failures += failed ? count : 0;
        put(status[0], status[failed ? 1 : 2]);
    }

    private void gaps() {
        String heading = timed(
                "Time between failures|TBF|Uptime;Temps entre pannes|Temps de bon fonctionnement;Zeit zwischen Ausf\u00E4llen|Ausfallabstand");
        for (failures = 0; failures < rows; failures++) {
            failing.add((int) failures);
            double gap = amount();
            exposure += gap;
            put(heading, number(gap));
        }
        totals.put(heading, number(exposure));
    }

    private void cumulative() {
        String heading = timed("Exposure|Cumulative time|Total test time;Temps cumul\u00E9;Kumulierte Zeit");
        String event = word("Event;\u00C9v\u00E9nement;Ereignis");
        for (int i = 1; i <= rows; i++) {
            exposure += amount();
            put(heading, number(exposure));
            put(event, word(i < rows ? "failure;panne;Ausfall" : "end;fin;Ende"));
        }
        failures = rows - 1L;
    }

    private void lives() {
        String time = timed("Time|Life|Age|Test time|Time on test;Dur\u00E9e|Temps;Laufzeit|Zeit|Pr\u00FCfdauer");
        String count = random.nextInt(3) == 0 ? word("Freq|Qty|Count|Number in State;Nombre|Effectif;Anzahl") : null;
        String unit = count == null && random.nextInt(3) > 0 ? unitHeading() : null;
        String[] status = status();
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            double life = amount();
            int units = count == null || random.nextBoolean() ? 1 : 1 + random.nextInt(20);
            exposure += units * life;
            sum += life;
            put(time, number(life));
            fate(status, units);
            if (count != null || unit != null) {
                put(count != null ? count : unit, count != null ? "" + units : "SN" + (100 + 3 * i));
            }
        }
        totals.put(time, number(sum));
    }

    private void meters() {
        String time = timed("Meter|Time|Operating time;Compteur;Z\u00E4hlerstand|Betriebszeit");
        String unit = unitHeading();
        String[] status = status();
        double[] meters = new double[Math.min(rows - 1, 2 + random.nextInt(3))];
        for (int i = 0; i < rows; i++) {
            double more = amount();
            exposure += more;
            meters[i % meters.length] += more;
            put(unit, "U" + i % meters.length);
            put(time, number(meters[i % meters.length]));
            fate(status, 1);
        }
        totals.put(time, number(exposure));
    }

    private DateTimeFormatter dates() {
        return DateTimeFormatter.ofPattern(word("yyyy-MM-dd|M/d/yyyy|d-MMM-yy;dd/MM/yyyy;dd.MM.yyyy"), Locale.US);
    }

    private void spans() {
        String[] ends =
                word("Start date,End date|Installed,Removal date;Date de d\u00E9but,Date de fin;Startdatum,Enddatum")
                        .split(",", -1);
        String unit = unitHeading();
        String[] status = status();
        DateTimeFormatter dates = dates();
        for (int i = 0; i < rows; i++) {
            LocalDate start = LocalDate.of(2024, 1, 13).plusDays(random.nextInt(60));
            int days = 1 + random.nextInt(300);
            exposure += 24.0 * days / hoursPerUnit;
            put(unit, "A" + i);
            put(ends[0], dates.format(start));
            put(ends[1], dates.format(start.plusDays(days)));
            fate(status, 1);
        }
    }

    private void events() {
        String[] words =
                word("Date,Time,Event,start,failure,stop;Date,Heure,\u00C9v\u00E9nement,d\u00E9marrage,panne,arr\u00EAt;Datum,Uhrzeit,Ereignis,Start,Ausfall,Stopp")
                        .split(",", -1);
        String unit = unitHeading();
        DateTimeFormatter dates = dates();
        LocalDateTime now = LocalDateTime.of(2024, 4, 15, 8, 0);
        boolean[] running = new boolean[3];
        for (int i = 0; i < rows; i++) {
            int hours = 1 + random.nextInt(90);
            now = now.plusHours(hours);
            for (boolean each : running) {
                exposure += each ? hours / hoursPerUnit : 0;
            }
            int which = random.nextInt(running.length);
            boolean failed = running[which] && random.nextBoolean();
            failures += failed ? 1 : 0;
            put(words[0], dates.format(now));
            put(words[1], now.toLocalTime().toString());
            put(unit, "R" + which);
            put(words[2], words[failed ? 4 : running[which] ? 5 : 3]);
            running[which] = !running[which];
        }
    }

    private void results() {
        trials = true;
        String[] result =
                word("Result,Fail,Pass|P/F,F,P|Judgement,NG,OK|Passed,no,yes;R\u00E9sultat,non conforme,conforme;Ergebnis,n.i.O.,i.O.")
                        .split(",", -1);
        String unit = unitHeading();
        for (exposure = 0; exposure < rows; exposure++) {
            put(unit, "X" + (int) exposure);
            fate(result, 1);
        }
    }

    private void batches() {
        trials = true;
        String tested = word("Tested|Sample size|Qty inspected;Test\u00E9s;Gepr\u00FCft");
        String failed = word("Failed|Defective|Rejects;D\u00E9fectueux;Fehlerhaft");
        for (int i = 0; i < rows; i++) {
            int size = 10 + random.nextInt(200);
            int bad = random.nextInt(4);
            exposure += size;
            failures += bad;
            if (bad > 0) {
                failing.add(i);
            }
            put(tested, "" + size);
            put(failed, "" + bad);
        }
        totals.put(tested, number(exposure));
        totals.put(failed, "" + failures);
    }

    private void addExtra(String headings, IntFunction<String> cell) {
        String heading = word(headings);
        idle.add(heading);
        for (int i = random.nextInt(3) == 0 ? 0 : rows; i < rows; i++) {
            put(heading, cell.apply(i));
        }
    }

    /** With columns that have no bearing, in any order, and perhaps with a title and a row of totals. */
    String text() {
        addExtra("Operator|Technician;Op\u00E9rateur;Bediener", i -> word("JS|Max|Ann Lee"));
        addExtra("Temp (\u00B0C)|Humidity %|Voltage;Temp\u00E9rature;Temperatur", i -> "" + (20 + random.nextInt(70)));
        addExtra("Comment|Notes;Remarques;Bemerkung", i -> word("||seal leak|see photo"));
        addExtra("No.|#;N\u00B0;Nr.", i -> "" + (i + 1));
        addExtra("Work order|Ref;Dossier;Auftrag", i -> "W-" + random.nextInt(90_000));
        headings = new ArrayList<>(columns.keySet());
        if (random.nextBoolean()) {
            Collections.shuffle(headings, random);
        }
        List<List<String>> lines = new ArrayList<>();
        if (random.nextInt(3) == 0) {
            lines.add(List.of(word("Endurance test of the fuel pump;Essai d'endurance;Dauerlauf Pumpe")));
            lines.add(List.of());
        }
        lines.add(headings);
        firstLine = lines.size();
        IntStream.range(0, rows)
                .forEach(i -> lines.add(
                        headings.stream().map(each -> columns.get(each).get(i)).toList()));
        if (!totals.isEmpty() && random.nextBoolean()) {
            List<String> sums = new ArrayList<>(
                    headings.stream().map(each -> totals.getOrDefault(each, "")).toList());
            int label = random.nextBoolean() ? sums.indexOf("") : sums.lastIndexOf("");
            if (label >= 0 && random.nextInt(8) > 0) {
                sums.set(label, word("Total|TOTAL|Sum|Grand total;Total|Somme;Summe|Gesamt"));
            }
            if (random.nextBoolean()) {
                lines.add(List.of());
            }
            lines.add(sums);
        }
        delimiter = language == 0 ? word(",|,|\t") : ";";
        return lines.stream().map(line -> String.join(delimiter, line)).collect(Collectors.joining("\n"));
    }
}
