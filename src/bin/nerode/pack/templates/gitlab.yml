grade:
  image: ubuntu:24.04
  timeout: 10m
  script:
    - sh .grading/grade.sh . --junit report.xml
  artifacts:
    when: always
    reports:
      junit: report.xml
