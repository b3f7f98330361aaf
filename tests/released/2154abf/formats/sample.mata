@NFA-explicit
%Alphabet-enum 0 "\" \"" "#" , "\"1\"" a "\"ε\"" "\"λ\"" 😀 go unused [0,1] ε
%Epsilon ε
%States-enum q0 q1 q2 q3 q4 q5 q6 q7
%State-names q1 {1,2} 7 "alone # here" n1 "état <\"x\">" [p,1.5] "\"7\""
%Initial q0
%Final q1 q2
q0 0 q2
q0 a q4
q0 😀 q0
q1 , q1
q2 "\"ε\"" q6
q2 "\"λ\"" q0
q2 [0,1] q2
q4 "\"1\"" q1
q4 ε q5
q5 go q0
q6 "\" \"" q7
q7 "#" q2
