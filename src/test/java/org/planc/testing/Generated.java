package org.planc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.tools.ToolProvider;
import org.planc.codegen.java.JavaEmitter;
import org.planc.model.plan.Plan;

/** A generated class, compiled as a rig would and loaded with nothing else on its class path. */
public record Generated(Plan plan, Class<?> type) {

    public static List<Generated> compile(List<Plan> plans, Path folder) throws IOException, ClassNotFoundException {
        return compile(plans, folder, source -> source);
    }

    /** The same after an edit to each source. */
    public static List<Generated> compile(List<Plan> plans, Path folder, UnaryOperator<String> edit)
            throws IOException, ClassNotFoundException {
        JavaEmitter emitter = new JavaEmitter();
        List<String> args = new ArrayList<>(List.of(
                "--release",
                "8",
                "-Xlint:all,-options",
                "-Xdoclint:all/protected",
                "-Werror",
                "-encoding",
                "US-ASCII",
                "-proc:none",
                "-cp",
                folder.toString(),
                "-d",
                folder.toString()));
        for (Plan plan : plans) {
            Path file = folder.resolve(emitter.path(plan.label()));
            Files.createDirectories(file.getParent());
            args.add(Files.writeString(file, edit.apply(emitter.content(plan)), StandardCharsets.US_ASCII)
                    .toString());
        }
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, complaints, complaints, args.toArray(String[]::new));
        assertThat(status).as(complaints.toString(UTF_8)).isZero();
        ClassLoader alone = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null);
        List<Generated> classes = new ArrayList<>();
        for (Plan plan : plans) {
            classes.add(new Generated(plan, alone.loadClass(plan.label().qualifiedName())));
        }
        return classes;
    }

    public Object constant(String name) throws ReflectiveOperationException {
        return type.getField(name).get(null);
    }

    public String decide(int failures, long ticks) {
        return call(method(type, "decide", int.class, long.class), null, failures, ticks)
                .toString();
    }

    public long acceptAt(int failures) {
        return (long) call(method(type, "acceptAt", int.class), null, failures);
    }

    public long rejectBy(int failures) {
        return (long) call(method(type, "rejectBy", int.class), null, failures);
    }

    public double acceptProbability(double level) {
        return (double) call(method(type, "acceptProbability", double.class), null, level);
    }

    public boolean selfCheck() {
        return (boolean) call(method(type, "selfCheck"), null);
    }

    /** {@code failureTick} or {@code completedTicks}. */
    public long ofAges(String name, double[] ages) {
        return (long) call(method(type, name, double[].class), null, (Object) ages);
    }

    /** Gives a new monitor each time. */
    public Supplier<Monitor> monitors() throws ReflectiveOperationException {
        Class<?> monitor = type.getClassLoader().loadClass(type.getName() + "$Monitor");
        var constructor = monitor.getConstructor();
        var failure = method(monitor, "failure", long.class);
        var advance = method(monitor, "advance", long.class);
        var failures = method(monitor, "failures");
        return () -> {
            try {
                return new Monitor(constructor.newInstance(), failure, advance, failures);
            } catch (ReflectiveOperationException broken) {
                throw new LinkageError("no monitor", broken);
            }
        };
    }

    /** A generated monitor, with decisions as their names. */
    public record Monitor(
            Object target,
            java.lang.reflect.Method onFailure,
            java.lang.reflect.Method onAdvance,
            java.lang.reflect.Method count) {
        public String failure(long ticks) {
            return call(onFailure, target, ticks).toString();
        }

        public String advance(long ticks) {
            return call(onAdvance, target, ticks).toString();
        }

        /** Like {@link #advance}, where a failure may already have taken the monitor to the end of that tick. */
        public String decisionAfter(long ticks) {
            try {
                return advance(ticks);
            } catch (IllegalArgumentException alreadyThere) {
                return decision();
            }
        }

        public String inspect(int found) {
            return call(method(target.getClass(), "inspect", int.class), target, found)
                    .toString();
        }

        public long nextInspection() {
            return (long) call(method(target.getClass(), "nextInspection"), target);
        }

        public int[] save() {
            return (int[]) call(method(target.getClass(), "save"), target);
        }

        /** A new monitor of the same plan. */
        public Monitor restore(int[] state) {
            Object restored = call(method(target.getClass(), "restore", int[].class), null, (Object) state);
            return new Monitor(restored, onFailure, onAdvance, count);
        }

        public String decision() {
            return call(method(target.getClass(), "decision"), target).toString();
        }

        public long ticks() {
            return (long) call(method(target.getClass(), "ticks"), target);
        }

        public int failures() {
            return (int) call(count, target);
        }
    }

    private static java.lang.reflect.Method method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return owner.getMethod(name, parameters);
        } catch (NoSuchMethodException missing) {
            throw new LinkageError(name, missing);
        }
    }

    private static Object call(java.lang.reflect.Method method, Object target, Object... args) {
        try {
            return method.invoke(target, args);
        } catch (InvocationTargetException thrown) {
            throw (RuntimeException) thrown.getCause();
        } catch (IllegalAccessException hidden) {
            throw new LinkageError(method.getName(), hidden);
        }
    }
}
