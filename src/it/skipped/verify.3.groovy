assert new File(basedir, 'target/classes/com/acme/rig/Localizer.class').isFile()

// The last build has no specs, and removes the output of the targets that it names.
def generated = new File(basedir, 'target/generated-sources/planc')
assert !new File(generated, 'java/com/acme/rig/Localizer.java').exists()
assert !new File(generated, 'python/localizer.py').exists()
assert new File(generated, 'vectors/Localizer.csv').isFile()
