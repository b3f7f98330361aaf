@NFA-explicit
%Alphabet-auto
%Epsilon ε
%States-enum q0 q1 q2 q3
%State-names q1 n1 "\"λ\"" 1.10
%Initial q0
%Final q3
q0 1 q1
q0 "\"1\"" q2
q0 "\"2\"" q0
q0 ε q3
q1 "\"ε\"" q2
q1 "\"λ\"" q1
q1 ε q2
q2 "\" \"" q0
q2 [ q0
q2 "#" q3
q2 "&" q1
q3 "\\" q3
q3 <eps> q1
