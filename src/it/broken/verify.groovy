def log = new File(basedir, 'build.log').text
assert log =~ /\[ERROR\] .*localizer.plan:5:21: error: /
assert log.contains('5 |   unacceptable mtbf 1,000 h')
assert log.contains('[bad-number]')
assert !new File(basedir, 'target/generated-sources/planc').exists()
