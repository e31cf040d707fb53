package com.acme.rig;

/** Uses a generated plan. */
public final class Rig {
    private Rig() {}

    public static String run() {
        Localizer.Monitor test = new Localizer.Monitor();
        return test.failure(1750) + " " + test.advance(57807) + " " + test.advance(57808);
    }
}
