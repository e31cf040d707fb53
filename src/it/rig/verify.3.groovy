def classes = new URLClassLoader([new File(basedir, 'target/classes').toURI().toURL()] as URL[], (ClassLoader) null)
assert classes.loadClass('com.acme.rig.Rig').run() == 'CONTINUE CONTINUE ACCEPT'

def log = new File(basedir, 'build.log').text
assert log =~ /\[WARNING\] .*localizer.plan:9:3: warning: the true producer risk is 12.8%/
assert log =~ /\[ERROR\] .*localizer.plan:9:3: error: the true producer risk is 12.8%/

// The second build adds the header, and leaves the Java as the first wrote it.
def generated = new File(basedir, 'target/generated-sources/planc')
assert log.contains('1 file written, 1 up to date')
assert new File(generated, 'c/localizer.h').isFile()
assert new File(generated, 'java/com/acme/rig/Localizer.java').lastModified() <=
        new File(basedir, 'target/classes/com/acme/rig/Localizer.class').lastModified()
assert log.contains('Nothing to compile')
