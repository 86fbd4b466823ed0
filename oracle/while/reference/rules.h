// The rules that the reference counts. Its errors carry the name of one.
#ifndef ORACLE_WHILE_REFERENCE_RULES_H
#define ORACLE_WHILE_REFERENCE_RULES_H

#include "oracle/core/case/language.h"

// clang-format off
#define WHR_RULES(USE, ERROR) \
    USE(SKIP, "skip") \
    USE(SEQUENCE, "sequence") \
    USE(ASSIGN_INTEGER, "assign_integer") \
    USE(ASSIGN_BOOLEAN, "assign_boolean") \
    USE(IF_TRUE, "if_true") \
    USE(IF_FALSE, "if_false") \
    USE(WHILE_TRUE, "while_true") \
    USE(WHILE_FALSE, "while_false") \
    USE(BLOCK, "block") \
    USE(DECLARE, "declare") \
    USE(DECLARE_HIDING, "declare_hiding") \
    USE(WRITE_INTEGER, "write_integer") \
    USE(WRITE_BOOLEAN, "write_boolean") \
    USE(LITERAL, "literal") \
    USE(READ_INTEGER, "read_integer") \
    USE(READ_BOOLEAN, "read_boolean") \
    USE(PLUS, "plus") \
    USE(NEG, "neg") \
    USE(NOT, "not") \
    USE(SIGN_AS_NOT, "sign_as_not") \
    USE(ADD, "add") \
    USE(SUB, "sub") \
    USE(MUL, "mul") \
    USE(DIV, "div") \
    USE(EQUAL_INTEGERS, "equal_integers") \
    USE(EQUAL_BOOLEANS, "equal_booleans") \
    USE(EQUAL_MIXED, "equal_mixed") \
    USE(GT, "gt") \
    USE(GE, "ge") \
    USE(LT, "lt") \
    USE(LE, "le") \
    USE(AND, "and") \
    USE(OR, "or") \
    ERROR(UNDECLARED, "undeclared") \
    ERROR(UNSET, "unset") \
    ERROR(STORED_BOOLEAN, "stored_boolean") \
    ERROR(NOT_A_VARIABLE, "not_a_variable") \
    ERROR(IF_CONDITION, "if_condition") \
    ERROR(WHILE_CONDITION, "while_condition") \
    ERROR(SIGN_OPERAND, "sign_operand") \
    ERROR(NOT_OPERAND, "not_operand") \
    ERROR(ARITHMETIC_OPERAND, "arithmetic_operand") \
    ERROR(ORDER_OPERAND, "order_operand") \
    ERROR(EQUALITY_OPERANDS, "equality_operands") \
    ERROR(LOGIC_OPERAND, "logic_operand") \
    ERROR(ZERO_DIVISOR, "zero_divisor")

#define WHR_USE_CONSTANT(constant, name) RULE_##constant,
#define WHR_ERROR_CONSTANT(constant, name) ERROR_##constant,
typedef enum { WHR_RULES(WHR_USE_CONSTANT, WHR_ERROR_CONSTANT) WHR_RULE_COUNT } WhrRule;
// clang-format on

extern const DtRule whr_rules[WHR_RULE_COUNT];

#endif
