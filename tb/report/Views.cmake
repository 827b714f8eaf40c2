target_sources(lcdcheck_report PRIVATE src/outputs.cc)
