cmake_minimum_required(VERSION 3.20)
project(lcd_regression NONE)
enable_testing()

find_package(lcdcheck 0.1 REQUIRED COMPONENTS cli)

lcdcheck_add_test(design sim ../design/greeter.sv --clock clk_i=10MHz --set hurry_i=0 --expect Hello)
lcdcheck_add_test(capture check hi.vcd --pins rs=rs,e=e,db=db --expect "Hi there" --expect "")
